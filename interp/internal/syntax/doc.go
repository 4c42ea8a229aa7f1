// Package syntax reads text into trees with positions, and prints values. A dialect supplies its scanner and the text of
// its atoms; nothing here knows one.
//
// # An example
//
// For the text (car 'x), the dialect's scanner gives the tokens open, symbol, quote, symbol and close. A Reader makes a
// tree of nodes from them:
//
//	list
//	  symbol car
//	  quote
//	    symbol x
//
// Places.Build turns that tree into cons cells, and remembers where each was written. A Style prints the cells again.
//
// # Terms
//
// A source is a named text, and a span is a stretch of one, in bytes. A form is a value together with the span at which
// it was written. A mark is a prefix such as ' or ,@ that applies to the next item; the two together are a quotation.
package syntax
