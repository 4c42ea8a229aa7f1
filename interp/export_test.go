package interp

// DescribeBoard is Bridge.DescribeBoard, which exists only in WebAssembly builds.
var DescribeBoard = (*Machine).describeBoard
