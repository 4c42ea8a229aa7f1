module github.com/tinylisp-playground/tinylisp

go 1.26

ignore ./web/node_modules
