module github.com/tinylisp-playground/tinylisp

go 1.26.0

ignore node_modules

require (
	github.com/evanw/esbuild v0.28.2
	github.com/yuin/goldmark v1.8.7
	golang.org/x/tools v0.53.0
)

require golang.org/x/sys v0.50.0 // indirect
