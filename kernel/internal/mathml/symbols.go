package mathml

import (
	"strings"
	"sync"
	"unicode"
	"unicode/utf8"
)

// A symbol is a command or character that takes no argument.
type symbol struct {
	tag    string // "" for a letter, which follows the current alphabet
	text   string
	class  class
	limits limits
}

// Each table lists pairs of a command's name and its character.
const (
	letters = `alpha α beta β gamma γ delta δ epsilon ϵ varepsilon ε zeta ζ eta η theta θ vartheta ϑ iota ι kappa κ varkappa ϰ
		lambda λ mu μ nu ν xi ξ omicron ο pi π varpi ϖ rho ρ varrho ϱ sigma σ varsigma ς tau τ upsilon υ phi ϕ varphi φ chi χ
		psi ψ omega ω digamma ϝ Gamma Γ Delta Δ Theta Θ Lambda Λ Xi Ξ Pi Π Sigma Σ Upsilon Υ Phi Φ Psi Ψ Omega Ω
		varGamma 𝛤 varDelta 𝛥 varTheta 𝛩 varLambda 𝛬 varXi 𝛯 varUpsilon 𝛶 varPi 𝛱 varSigma 𝛴 varPhi 𝛷 varPsi 𝛹 varOmega 𝛺
		ell ℓ wp ℘ aleph ℵ beth ℶ hbar ℏ imath ı jmath ȷ Re ℜ Im ℑ partial ∂ Bbbk 𝕜`
	uprightLetters = `infty ∞ emptyset ∅ varnothing ∅ nabla ∇ forall ∀ exists ∃ nexists ∄ neg ¬ lnot ¬ top ⊤ bot ⊥ angle ∠
		triangle △ square □ Box □ blacksquare ■ Diamond ◊ lozenge ◊ bigstar ★ checkmark ✓ flat ♭ sharp ♯ natural ♮ prime ′ surd √
		complement ∁ dag † ddag ‡ S § P ¶ clubsuit ♣ diamondsuit ♢ heartsuit ♡ spadesuit ♠ vdots ⋮ # # % % & & $ $ _ _
		yen ¥ circledR ® eth ð degree ° micro µ`
	ordinaries = `vert | Vert ‖ | ‖ backslash \`
	binaries   = `pm ± mp ∓ times × div ÷ cdot ⋅ ast ∗ star ⋆ circ ∘ bullet ∙ cap ∩ cup ∪ sqcap ⊓ sqcup ⊔ uplus ⊎ vee ∨ lor ∨
		wedge ∧ land ∧ setminus ∖ smallsetminus ∖ oplus ⊕ ominus ⊖ otimes ⊗ oslash ⊘ odot ⊙ boxplus ⊞ boxminus ⊟ boxtimes ⊠
		ltimes ⋉ rtimes ⋊ wr ≀ amalg ⨿ diamond ⋄ dagger † ddagger ‡ triangleleft ◃ triangleright ▹ bigtriangleup △ dotplus ∔`
	relations = `lt < gt > le ≤ leq ≤ ge ≥ geq ≥ leqslant ⩽ geqslant ⩾ ne ≠ neq ≠ ll ≪ gg ≫ lesssim ≲ gtrsim ≳ nleq ≰ ngeq ≱
		nless ≮ ngtr ≯ equiv ≡ sim ∼ nsim ≁ simeq ≃ cong ≅ ncong ≇ approx ≈ asymp ≍ propto ∝ doteq ≐ triangleq ≜ coloneqq ≔ eqqcolon ≕
		prec ≺ succ ≻ preceq ⪯ succeq ⪰ in ∈ notin ∉ ni ∋ subset ⊂ supset ⊃ subseteq ⊆ supseteq ⊇ subsetneq ⊊ supsetneq ⊋
		nsubseteq ⊈ nsupseteq ⊉ sqsubseteq ⊑ lhd ⊲ rhd ⊳ unlhd ⊴ unrhd ⊵ trianglelefteq ⊴ vartriangleleft ⊲
		mid ∣ nmid ∤ parallel ∥ nparallel ∦ perp ⟂ vdash ⊢ dashv ⊣ models ⊨ therefore ∴ because ∵ smile ⌣ frown ⌢
		to → rightarrow → gets ← leftarrow ← leftrightarrow ↔ Rightarrow ⇒ Leftarrow ⇐ Leftrightarrow ⇔ mapsto ↦
		longrightarrow ⟶ longleftarrow ⟵ longleftrightarrow ⟷ Longrightarrow ⟹ Longleftarrow ⟸ Longleftrightarrow ⟺ longmapsto ⟼
		hookrightarrow ↪ hookleftarrow ↩ twoheadrightarrow ↠ twoheadleftarrow ↞ rightarrowtail ↣ dashrightarrow ⇢ rightsquigarrow ⇝ leadsto ⇝
		rightleftarrows ⇄ leftrightarrows ⇆ rightrightarrows ⇉ rightleftharpoons ⇌ nrightarrow ↛ nRightarrow ⇏ curvearrowright ↷
		circlearrowleft ↺ circlearrowright ↻ uparrow ↑ downarrow ↓ updownarrow ↕ Uparrow ⇑ Downarrow ⇓ Updownarrow ⇕
		nearrow ↗ searrow ↘ swarrow ↙ nwarrow ↖ restriction ↾
		leftharpoonup ↼ leftharpoondown ↽ rightharpoonup ⇀ rightharpoondown ⇁ leftrightharpoons ⇋`
	openers   = `{ { lbrace { lbrack [ langle ⟨ lfloor ⌊ lceil ⌈ lvert | lVert ‖ llbracket ⟦ lgroup ⟮ lmoustache ⎰`
	closers   = `} } rbrace } rbrack ] rangle ⟩ rfloor ⌋ rceil ⌉ rvert | rVert ‖ rrbracket ⟧ rgroup ⟯ rmoustache ⎱`
	dots      = `ldots … cdots ⋯ ddots ⋱`
	sums      = `sum ∑ prod ∏ coprod ∐ bigcup ⋃ bigcap ⋂ bigsqcup ⨆ bigvee ⋁ bigwedge ⋀ bigoplus ⨁ bigotimes ⨂ bigodot ⨀ biguplus ⨄ bigtimes ⨉`
	integrals = `int ∫ iint ∬ iiint ∭ iiiint ⨌ oint ∮`
)

const (
	functions      = "arccos arcsin arctan arg cos cosh cot coth csc deg dim exp hom ker lg ln log sec sin sinh tan tanh"
	limitFunctions = "det gcd inf lim max min Pr sup"
)

var symbols = sync.OnceValue(func() map[string]symbol {
	table := map[string]symbol{}
	add := func(pairs string, s symbol) {
		for list := strings.Fields(pairs); len(list) > 0; list = list[2:] {
			s.text = list[1]
			table[`\`+list[0]] = s
			// People also type the character itself.
			if _, seen := table[s.text]; !seen && len(s.text) > 1 {
				table[s.text] = s
			}
		}
	}
	add(letters, symbol{})
	add(uprightLetters+" "+rareLetters, symbol{tag: "mi"})
	for list := strings.Fields(letters); len(list) > 0; list = list[2:] {
		// The package upgreek has \upalpha and \Upgamma.
		if r, _ := utf8.DecodeRuneInString(list[1]); unicode.Is(unicode.Greek, r) {
			prefix := map[bool]string{false: `\up`, true: `\Up`}[unicode.IsUpper(r)]
			table[prefix+strings.ToLower(list[0])] = symbol{tag: "mi", text: list[1]}
		}
	}
	add(ordinaries, symbol{tag: "mo"})
	add(binaries+" "+rareBinaries, symbol{tag: "mo", class: bin})
	add(relations+" "+rareRelations, symbol{tag: "mo", class: rel})
	add(openers+" "+rareOpeners, symbol{tag: "mo", class: opening})
	add(closers+" "+rareClosers, symbol{tag: "mo", class: closing})
	add(dots, symbol{tag: "mo", class: inner})
	add(sums, symbol{tag: "mo", class: op, limits: aboveInDisplay})
	add(integrals, symbol{tag: "mo", class: op})
	for name := range strings.FieldsSeq(functions) {
		table[`\`+name] = symbol{"mi", name, op, beside}
	}
	for name := range strings.FieldsSeq(limitFunctions) {
		table[`\`+name] = symbol{"mi", name, op, aboveInDisplay}
	}
	for c, characters := range map[class]string{ord: "|/.", bin: "+−·", rel: "=<>:", opening: "([", closing: ")]!?", punct: ",;"} {
		for _, r := range characters {
			table[string(r)] = symbol{tag: "mo", text: string(r), class: c}
		}
	}
	table["-"], table["*"] = table["−"], table["∗"]
	return table
})

func (s symbol) node(font alphabet) *node {
	r, size := utf8.DecodeRuneInString(s.text)
	if s.tag == "" {
		return letter(r, font)
	}
	n := &node{tag: s.tag, text: s.text, class: s.class, limits: s.limits}
	switch {
	case s.tag == "mi" && size == len(s.text):
		n.set("mathvariant", "normal")
	case s.tag == "mo" && s.class == op:
		n.set("movablelimits", "false") // layout moves them
	case s.class == opening, s.class == closing, strings.ContainsRune(`|‖/\∣∥↑↓↕⇑⇓↾`, r):
		n.set("stretchy", "false")
	}
	return n
}

// spaces gives widths in ems.
var spaces = map[string]float64{
	`\,`: thin, `\thinspace`: thin, `\:`: medium, `\>`: medium, `\medspace`: medium, `\;`: thick, `\thickspace`: thick,
	`\!`: -thin, `\negthinspace`: -thin, `\negmedspace`: -medium, `\negthickspace`: -thick,
	`\ `: 0.25, `\space`: 0.25, "~": 0.25, `\enspace`: 0.5, `\quad`: 1, `\qquad`: 2,
}
