package depend

import (
	"go/ast"
	"go/types"
	"regexp"
	"slices"
	"strings"
)

// What the libraries do, by the names of their packages and members.
var (
	// These return values that no method alters, math/big's aside.
	plainPackages = strings.Fields("nt big math bits cmplx cmp fmt strconv slices maps time filepath path errors")
	// These alter no argument, but for the members that the next pattern names.
	readingPackages = append(strings.Fields("display plot strings bytes"), plainPackages...)
	altering        = regexp.MustCompile(`^(slices\.(Sort($|Func|Stable)|Reverse|Delete|Insert|Replace|Compact)|maps\.(Copy|Delete|Insert)|fmt\.Fprint)`)
	isScan          = regexp.MustCompile(`^fmt\.[FS]?[sS]can`)

	seesFiles   = regexp.MustCompile(`^((os|exec|ioutil|syscall)\.|filepath\.(Glob|Walk))`)
	keepsFiles  = regexp.MustCompile(`\.(Read\w*|Open$|Stat|Getenv|LookupEnv|Getwd|DirFS|Args|Glob|Walk\w*|File\w*|O_\w+|Err\w+|Is\w+)`)
	isAStream   = regexp.MustCompile(`^os\.Std(in|out|err)$`)
	fillsBuffer = regexp.MustCompile(`^(Read|Decode|Scan|FillBytes|Put)`)
)

// altersBig reports whether a method with so many arguments is one of those by
// which math/big sets its receiver. Those of nt with the same names take one fewer.
func altersBig(method string, args int) bool {
	switch method {
	case "Neg", "Abs", "Sqrt", "Inv", "Not":
		return args == 1
	case "Add", "Sub", "Mul", "Div", "Mod", "Quo", "Rem", "DivMod", "QuoRem", "Exp", "GCD", "ModInverse", "ModSqrt",
		"Lsh", "Rsh", "And", "AndNot", "Or", "Xor", "MulRange", "Binomial", "Rand":
		return args >= 2
	}
	return strings.HasPrefix(method, "Set")
}

func predeclared(name string) bool { return types.Universe.Lookup(name) != nil }

// packageOf returns the name before the dot, if that is no name of the notebook.
// A function may use a variable that is declared later, so an unknown name is read all the same.
func (w *walker) packageOf(e *ast.SelectorExpr) (string, bool) {
	x, ok := e.X.(*ast.Ident)
	if !ok || w.local(x.Name) != nil || w.session[x.Name] != nil {
		return "", false
	}
	known := slices.Contains(readingPackages, x.Name) || seesFiles.MatchString(x.Name+".")
	if !known && w.inFunction && !slices.Contains([]string{"sort", "rand", "json", "sync", "bufio", "io", "csv", "heap"}, x.Name) {
		return "", false
	}
	w.read(x.Name)
	return x.Name, true
}

// member reads a name of a package.
func (w *walker) member(pkg, name string) *value {
	full := pkg + "." + name
	if seesFiles.MatchString(full) && !isAStream.MatchString(full) {
		w.reads[world] = true
		if !keepsFiles.MatchString(full) {
			w.changes[world] = true
		}
	}
	if full == "time.AfterFunc" {
		w.starts = true
	}
	v := newValue()
	v.stateful = !slices.Contains(plainPackages, pkg)
	return v
}

func (w *walker) call(call *ast.CallExpr) *value {
	args := w.values(call.Args, len(call.Args))
	all, first := newValue(), newValue()
	for _, arg := range args {
		all.absorb(arg)
	}
	if len(args) > 0 {
		first = args[0]
	}
	callee := w.value(call.Fun)
	result := newValue().derive(all).derive(callee)
	result.texts = append(result.texts, patterns(call)...)

	switch fun := ast.Unparen(call.Fun).(type) {
	case *ast.Ident:
		if !predeclared(fun.Name) || w.local(fun.Name) != nil || w.session[fun.Name] != nil {
			break
		}
		switch fun.Name {
		case "copy", "clear", "delete", "close":
			w.store(first, all)
		case "append":
			result.absorb(all)
		}
		return result
	case *ast.SelectorExpr:
		if strings.HasPrefix(fun.Sel.Name, "Update") {
			w.changes[displays] = true
		}
		if strings.HasPrefix(fun.Sel.Name, "Save") && len(args) > 0 {
			w.writes(call.Args[0], first)
		}
		if pkg, ok := w.packageOf(fun); ok {
			w.callLibrary(pkg+"."+fun.Sel.Name, call, all, first)
			if slices.Contains([]string{"nt", "big", "math", "strconv"}, pkg) {
				result.stateful = false // whatever its arguments were
			}
			return result
		}
		return w.callMethod(fun.Sel.Name, call, callee, all, result)
	}
	// A function of the notebook may return any variable that it is given or names.
	w.passes.add(all.shares)
	w.passes.add(callee.shares) // f(3) may stand for f.Eval(3)
	w.touches.add(callee.shares)
	for name := range callee.from {
		if f := w.session[name]; f != nil && f.isCode {
			for _, code := range f.code {
				result.shares.add(w.variables(code.reads))
			}
		}
	}
	return result.absorb(all)
}

// operate returns the result of an operator. In a formula that may be a method
// of the notebook, which can alter its operands or return one of them.
func (w *walker) operate(operands *value) *value {
	result := newValue().derive(operands)
	for name := range operands.shares {
		if w.madeByNotebook(name, set{}) {
			w.passes[name], result.shares[name] = true, true
		}
	}
	return result
}

// madeByNotebook reports whether a value comes from a type or a function of the notebook, and so may have its methods.
func (s session) madeByNotebook(name string, seen set) bool {
	v := s[name]
	if v == nil || seen[name] {
		return false
	}
	seen[name] = true
	for source := range v.from {
		if s.madeByNotebook(source, seen) {
			return true
		}
	}
	return v.isCode
}

func (w *walker) variables(names set) set {
	variables := set{}
	for name := range names {
		if v := w.session[name]; v != nil && !v.isCode {
			variables[name] = true
		}
	}
	return variables
}

func (w *walker) callLibrary(function string, call *ast.CallExpr, all, first *value) {
	pkg, _, _ := strings.Cut(function, ".")
	switch {
	case seesFiles.MatchString(function) && keepsFiles.MatchString(function):
	case pkg == "os" && function != "os.Rename" && len(call.Args) > 0:
		w.writes(call.Args[0], first)
	case seesFiles.MatchString(function):
		w.written = append(w.written, all.texts...)
	case isScan.MatchString(function), !slices.Contains(readingPackages, pkg):
		w.changes.add(all.shares)
	case altering.MatchString(function):
		w.changes.add(first.shares)
	}
	w.passes.add(all.shares) // it may call their methods, or a function among them
}

func (w *walker) callMethod(method string, call *ast.CallExpr, receiver, all, result *value) *value {
	w.passes.add(receiver.shares)
	w.passes.add(all.shares)
	w.touches.add(receiver.shares)
	w.touches.add(all.shares)
	switch {
	case method == "Wait":
		w.waits = true
	case method == "Go":
		w.starts = true
	case fillsBuffer.MatchString(method):
		w.changes.add(all.shares)
	case altersBig(method, len(call.Args)):
		w.changes.add(receiver.shares)
		result.absorb(receiver)
	}
	if receiver.stateful {
		result.absorb(receiver)
	}
	return result
}

// writes records that the file at path is written.
func (w *walker) writes(path ast.Expr, v *value) {
	w.changes[world] = true
	w.written = slices.Concat(w.written, v.texts, patterns(path))
}
