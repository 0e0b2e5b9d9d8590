package render

import (
	"regexp"
	"strings"
)

// texSymbols pairs commands with their plain text; "_" stands for a space.
const texSymbols = `alpha α beta β gamma γ delta δ epsilon ε varepsilon ε zeta ζ eta η theta θ iota ι kappa κ
lambda λ mu μ nu ν xi ξ pi π rho ρ sigma σ tau τ phi φ varphi φ chi χ psi ψ omega ω Gamma Γ Delta Δ Theta Θ
Lambda Λ Pi Π Sigma Σ Phi Φ Psi Ψ Omega Ω ell ℓ imath i jmath j wp ℘ infty ∞ pm ± mp ∓ cdot · times × circ ∘ oplus ⊕ le ≤ leq ≤
ge ≥ geq ≥ ne ≠ neq ≠ equiv ≡ approx ≈ cong ≅ sim ~ in ∈ notin ∉ mid | nmid ∤ to → mapsto ↦ ldots … dots …
cdots … sum Σ prod Π partial ∂ langle ⟨ rangle ⟩ lfloor ⌊ rfloor ⌋ lceil ⌈ rceil ⌉ bmod mod mod mod gcd gcd
deg deg log log exp exp det det ker ker dim dim max max min min colon : quad _ qquad _ , _ ; _ { { } } # # % % $ $ & &`

// UnicodeMath returns tex as readable plain text. Commands that it does not
// know stay as they are.
func UnicodeMath(tex string) string {
	var b strings.Builder
	for tex != "" {
		var text string
		text, tex = nextText(tex, 0)
		b.WriteString(text)
	}
	return strings.Join(strings.Fields(b.String()), " ")
}

// nextText translates the first character, group or command of tex.
func nextText(tex string, depth int) (text, rest string) {
	switch {
	case tex == "" || depth > 50:
		return tex, ""
	case tex[0] == '{':
		var b strings.Builder
		for rest = tex[1:]; rest != "" && rest[0] != '}'; {
			text, rest = nextText(rest, depth+1)
			b.WriteString(text)
		}
		return b.String(), strings.TrimPrefix(rest, "}")
	case tex[0] == '^' || tex[0] == '_':
		text, rest = nextText(tex[1:], depth+1)
		if tex[0] == '^' {
			return "^" + atom(text), rest
		}
		return "_" + operand(text), rest
	case tex[0] == '\\' && len(tex) > 1:
		rest = strings.TrimLeft(tex[1:], "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ")
		if len(rest) == len(tex)-1 {
			rest = rest[1:]
		}
		return commandText(tex[1:len(tex)-len(rest)], rest, depth+1)
	}
	return tex[:1], tex[1:]
}

func commandText(name, tex string, depth int) (text, rest string) {
	argument := func() string {
		text, tex = nextText(strings.TrimLeft(tex, " "), depth)
		return text
	}
	switch name {
	case "left", "right", "big", "Big", "displaystyle", "!":
		text = ""
	case " ", `\`:
		text = " "
	case "text", "mathrm", "mathbb", "mathbf", "mathcal", "operatorname":
		text = argument()
	case "frac", "tfrac", "dfrac":
		text = operand(argument()) + "/" + atom(argument())
	case "sqrt":
		text = "√" + atom(argument())
	case "pmod":
		text = " (mod " + argument() + ")"
	case "tilde", "widetilde":
		text = argument() + "\u0303"
	case "hat", "widehat":
		text = argument() + "\u0302"
	case "bar", "overline":
		text = argument() + "\u0304"
	default:
		symbols := strings.Fields(texSymbols)
		for i := 0; i < len(symbols); i += 2 {
			if symbols[i] == name {
				return strings.ReplaceAll(symbols[i+1], "_", " "), tex
			}
		}
		text = `\` + name
		for strings.HasPrefix(tex, "{") {
			head := text
			text = head + "{" + argument() + "}"
		}
	}
	return text, tex
}

// operand puts a compound expression in parentheses.
func operand(s string) string {
	if len(s) > 1 && strings.ContainsAny(s, " +-/·,") {
		return "(" + s + ")"
	}
	return s
}

// oneFactor matches a number, a bracket or a symbol, with its accents, indices and exponents.
var oneFactor = regexp.MustCompile(`^(√?([\d.]+|\([^()]*\)|.\pM*'*)(_\w+|[_^](\d+|\pL|\([^()]*\)))*)?$`)

// atom puts a product in parentheses too, for 1/2x and x^2k would be misread.
func atom(s string) string {
	if oneFactor.MatchString(s) {
		return s
	}
	return "(" + s + ")"
}
