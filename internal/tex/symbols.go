// Package tex reads the formulas that Hasse must draw without TeX, and writes text that TeX must keep as text.
package tex

import (
	"strings"
	"sync"
)

// A class decides the space round a symbol, as in chapter 18 of Knuth's The TeXbook.
type class int

const (
	ordinary class = iota
	binary
	relation
	opening
	punctuation
	operator
)

// symbolLists pair commands of LaTeX and amssymb with their characters. The first command for a character is the one written.
var symbolLists = map[class]string{
	ordinary: `alpha α beta β gamma γ delta δ varepsilon ε epsilon ϵ zeta ζ eta η theta θ vartheta ϑ iota ι kappa κ lambda λ mu μ
nu ν xi ξ pi π varpi ϖ rho ρ varrho ϱ sigma σ varsigma ς tau τ upsilon υ varphi φ phi ϕ chi χ psi ψ omega ω Gamma Γ Delta Δ Theta Θ
Lambda Λ Xi Ξ Pi Π Sigma Σ Upsilon Υ Phi Φ Psi Ψ Omega Ω ell ℓ wp ℘ infty ∞ partial ∂ nabla ∇ emptyset ∅ varnothing ∅ aleph ℵ
hbar ℏ imath ı jmath ȷ Re ℜ Im ℑ forall ∀ exists ∃ neg ¬ ldots … dots … cdots ⋯ vdots ⋮ ddots ⋱ prime ′ surd √ angle ∠ top ⊤
checkmark ✓ square □ blacksquare ■ triangle △ rangle ⟩ rfloor ⌋ rceil ⌉ rbrace } } } vert | rvert | Vert ‖ rVert ‖ | ‖ backslash \
# # % % $ $ & & _ _`,
	binary: `pm ± mp ∓ cdot · cdot ⋅ times × div ÷ circ ∘ ast ∗ star ⋆ bullet • oplus ⊕ otimes ⊗ cup ∪ cap ∩ setminus ∖ wedge ∧ land ∧
vee ∨ lor ∨ rtimes ⋊ ltimes ⋉ dagger † bmod mod`,
	relation: `le ≤ leq ≤ ge ≥ geq ≥ leqslant ⩽ geqslant ⩾ lt < gt > ne ≠ neq ≠ ll ≪ gg ≫ equiv ≡ approx ≈ cong ≅ simeq ≃ sim ∼ asymp ≍
propto ∝ in ∈ notin ∉ ni ∋ subset ⊂ subseteq ⊆ subsetneq ⊊ supset ⊃ supseteq ⊇ mid ∣ nmid ∤ parallel ∥ perp ⊥ to → rightarrow →
leftarrow ← gets ← leftrightarrow ↔ mapsto ↦ longrightarrow ⟶ longmapsto ⟼ hookrightarrow ↪ twoheadrightarrow ↠ Rightarrow ⇒
Leftarrow ⇐ Leftrightarrow ⇔ implies ⟹ iff ⟺ uparrow ↑ downarrow ↓`,
	opening:     `langle ⟨ lfloor ⌊ lceil ⌈ lbrace { { { lvert | lVert ‖`,
	punctuation: `colon :`,
	operator:    `sum ∑ prod ∏ int ∫ oint ∮ bigcup ⋃ bigcap ⋂ bigoplus ⨁`,
}

const functionNames = `arccos arcsin arctan arg cos cosh cot deg det dim exp gcd hom inf ker lg lim liminf limsup ln log max min mod
Pr sec sin sinh sup tan tanh`

type symbol struct {
	text  string
	class class
}

type symbolTable struct {
	byName  map[string]symbol
	command map[rune]string // for each character outside ASCII
}

var symbols = sync.OnceValue(func() symbolTable {
	t := symbolTable{map[string]symbol{}, map[rune]string{'−': "-", '≢': `\not\equiv`, '″': "{}''", '‴': "{}'''", '′': "{}'", '°': `{}^\circ`}}
	for class, list := range symbolLists {
		words := strings.Fields(list)
		for i := 0; i < len(words); i += 2 {
			t.byName[words[i]] = symbol{words[i+1], class}
			if r := []rune(words[i+1])[0]; r > 0x7f && t.command[r] == "" {
				t.command[r] = `\` + words[i]
			}
		}
	}
	for _, name := range strings.Fields(functionNames) {
		t.byName[name] = symbol{name, operator}
	}
	for name, letters := range alphabets {
		for i, r := range []rune(letters) {
			t.command[r] = `\` + name + "{" + string(latin[i]) + "}"
		}
	}
	return t
})

const latin = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz"

// alphabets follow the order of latin.
var alphabets = map[string]string{
	"mathbb":   "𝔸𝔹ℂ𝔻𝔼𝔽𝔾ℍ𝕀𝕁𝕂𝕃𝕄ℕ𝕆ℙℚℝ𝕊𝕋𝕌𝕍𝕎𝕏𝕐ℤ",
	"mathcal":  "𝒜ℬ𝒞𝒟ℰℱ𝒢ℋℐ𝒥𝒦ℒℳ𝒩𝒪𝒫𝒬ℛ𝒮𝒯𝒰𝒱𝒲𝒳𝒴𝒵",
	"mathfrak": "𝔄𝔅ℭ𝔇𝔈𝔉𝔊ℌℑ𝔍𝔎𝔏𝔐𝔑𝔒𝔓𝔔ℜ𝔖𝔗𝔘𝔙𝔚𝔛𝔜ℨ𝔞𝔟𝔠𝔡𝔢𝔣𝔤𝔥𝔦𝔧𝔨𝔩𝔪𝔫𝔬𝔭𝔮𝔯𝔰𝔱𝔲𝔳𝔴𝔵𝔶𝔷",
}

// Accents, by the combining character that stands for each.
var accents = map[string]string{
	"hat": "\u0302", "widehat": "\u0302", "tilde": "\u0303", "widetilde": "\u0303", "bar": Bar, "overline": Bar,
	"dot": "\u0307", "ddot": "\u0308", "check": "\u030c", "vec": "\u20d7",
}

// Bar is the text of the accent that is a rule.
const Bar = "\u0304"

// spaces are in ems.
var spaces = map[string]float64{",": 0.17, ":": 0.22, ";": 0.28, " ": 0.28, "!": 0, "quad": 1, "qquad": 2}
