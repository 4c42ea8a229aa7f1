package api

import (
	"context"
	"errors"
	"fmt"
	"go/types"
	"slices"
	"strings"

	"golang.org/x/tools/go/packages"
)

// goFeatures lists what the importable packages of the module in a folder export. It loads them for the host's
// platform, so interp.Bridge, which exists only in WebAssembly and is not stable, is left out.
func goFeatures(ctx context.Context, root string) (features []string, err error) {
	config := &packages.Config{Context: ctx, Dir: root, Mode: packages.NeedName}
	all, err := packages.Load(config, "./...")
	if err != nil {
		return nil, err
	}
	var importable []string
	for _, pkg := range all {
		if pkg.Name != "main" && !slices.Contains(strings.Split(pkg.PkgPath, "/"), "internal") {
			importable = append(importable, pkg.PkgPath)
		}
	}
	config.Mode |= packages.NeedTypes | packages.NeedModule
	loaded, err := packages.Load(config, importable...)
	for _, pkg := range loaded {
		for _, problem := range pkg.Errors {
			err = errors.Join(err, problem)
		}
		for _, feature := range packageFeatures(pkg.Types) {
			features = append(features, "pkg "+strings.TrimPrefix(pkg.PkgPath, pkg.Module.Path+"/")+", "+feature)
		}
	}
	return features, err
}

// A lister gathers the features of one package.
type lister struct {
	pkg      *types.Package
	features []string
}

func packageFeatures(pkg *types.Package) []string {
	l := &lister{pkg: pkg}
	for _, name := range pkg.Scope().Names() {
		object := pkg.Scope().Lookup(name)
		if !object.Exported() {
			continue
		}
		switch object := object.(type) {
		case *types.Const:
			l.add("const %s %s = %s", name, l.show(object.Type()), object.Val().ExactString())
		case *types.Var:
			l.add("var %s %s", name, l.show(object.Type()))
		case *types.Func:
			l.add("func %s%s", name, l.signature(object))
		case *types.TypeName:
			l.addType(name, object.Type())
		}
	}
	return l.features
}

func (l *lister) add(format string, args ...any) {
	l.features = append(l.features, fmt.Sprintf(format, args...))
}

func (l *lister) addType(name string, t types.Type) {
	switch shape := t.Underlying().(type) {
	case *types.Struct:
		l.add("type %s struct", name)
		if types.Comparable(t) {
			l.add("type %s struct, comparable", name) // A new field can take this away.
		}
		for field := range shape.Fields() {
			if field.Exported() && field.Embedded() {
				l.add("type %s struct, embedded %s", name, l.show(field.Type()))
			} else if field.Exported() {
				l.add("type %s struct, %s %s", name, field.Name(), l.show(field.Type()))
			}
		}
	case *types.Interface:
		// All the names stand in one feature, because a new method breaks the users' own implementations.
		var names []string
		for method := range shape.Methods() {
			names = append(names, method.Name())
		}
		l.add("type %s interface { %s }", name, strings.Join(names, ", "))
	default:
		l.add("type %s %s", name, l.show(shape))
	}
	l.addMethods(name, t)
	l.addMethods("*"+name, types.NewPointer(t))
}

// addMethods includes the methods that embedded fields promote.
func (l *lister) addMethods(receiver string, t types.Type) {
	for selection := range types.NewMethodSet(t).Methods() {
		method := selection.Obj().(*types.Func)
		_, onPointer := t.(*types.Pointer)
		_, needsPointer := method.Signature().Recv().Type().(*types.Pointer)
		if method.Exported() && (!onPointer || needsPointer) {
			l.add("method (%s) %s%s", receiver, method.Name(), l.signature(method))
		}
	}
}

func (l *lister) signature(f *types.Func) string { return strings.TrimPrefix(l.show(f.Type()), "func") }

// show writes a type. A function's parameters and results lose their names, which may change freely.
func (l *lister) show(t types.Type) string {
	if s, ok := t.(*types.Signature); ok && s.TypeParams() == nil {
		t = types.NewSignatureType(nil, nil, nil, unnamed(s.Params()), unnamed(s.Results()), s.Variadic())
	}
	return types.TypeString(t, func(other *types.Package) string {
		if other == l.pkg {
			return ""
		}
		return other.Name()
	})
}

func unnamed(tuple *types.Tuple) *types.Tuple {
	var variables []*types.Var
	for v := range tuple.Variables() {
		variables = append(variables, types.NewParam(v.Pos(), v.Pkg(), "", v.Type()))
	}
	return types.NewTuple(variables...)
}
