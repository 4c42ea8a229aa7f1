package interp

// DescribeBoard is Bridge.DescribeBoard, which only WebAssembly has.
var DescribeBoard = (*Machine).describeBoard
