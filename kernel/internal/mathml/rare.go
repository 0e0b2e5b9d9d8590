package mathml

import "strings"

// The symbols of the AMS and of textcomp that few pages use. Their glyphs are in
// the second font, so no character here may also be in symbols.go.
const (
	rareLetters = `gimel ℷ daleth ℸ backprime ‵ blacktriangle ▲ triangledown ▽ blacktriangledown ▼ blacklozenge ⧫ circledS Ⓢ
		sphericalangle ∢ measuredangle ∡ mho ℧ Finv Ⅎ Game ⅁ diagup ╱ diagdown ╲ maltese ✠ celsius ℃ perthousand ‰`
	rareBinaries = `Cap ⋒ Cup ⋓ leftthreetimes ⋋ rightthreetimes ⋌ barwedge ⊼ veebar ⊻ doublebarwedge ⩞ curlywedge ⋏ curlyvee ⋎
		circleddash ⊝ circledast ⊛ circledcirc ⊚ boxdot ⊡ divideontimes ⋇ intercal ⊺ bigcirc ◯ bigtriangledown ▽ lessdot ⋖ gtrdot ⋗`
	rareRelations = `leqq ≦ geqq ≧ eqslantless ⪕ eqslantgtr ⪖ lessapprox ⪅ gtrapprox ⪆ lll ⋘ ggg ⋙ lessgtr ≶ gtrless ≷
		lesseqgtr ⋚ gtreqless ⋛ lesseqqgtr ⪋ gtreqqless ⪌ lneq ⪇ gneq ⪈ lneqq ≨ gneqq ≩ lnsim ⋦ gnsim ⋧ lnapprox ⪉ gnapprox ⪊
		approxeq ≊ eqsim ≂ backsim ∽ backsimeq ⋍ doteqdot ≑ risingdotseq ≓ fallingdotseq ≒ eqcirc ≖ circeq ≗ bumpeq ≏ Bumpeq ≎
		subseteqq ⫅ supseteqq ⫆ subsetneqq ⫋ supsetneqq ⫌ Subset ⋐ Supset ⋑ sqsubset ⊏ sqsupset ⊐ sqsupseteq ⊒
		preccurlyeq ≼ succcurlyeq ≽ curlyeqprec ⋞ curlyeqsucc ⋟ precsim ≾ succsim ≿ precapprox ⪷ succapprox ⪸ nprec ⊀ nsucc ⊁
		npreceq ⋠ nsucceq ⋡ precneqq ⪵ succneqq ⪶ precnsim ⋨ succnsim ⋩ precnapprox ⪹ succnapprox ⪺
		Vdash ⊩ Vvdash ⊪ nvdash ⊬ nvDash ⊭ nVdash ⊮ nVDash ⊯ between ≬ pitchfork ⋔ backepsilon ∍ bowtie ⋈ multimap ⊸
		blacktriangleleft ◀ blacktriangleright ▶ ntriangleleft ⋪ ntriangleright ⋫ ntrianglelefteq ⋬ ntrianglerighteq ⋭
		leftleftarrows ⇇ upuparrows ⇈ downdownarrows ⇊ Lleftarrow ⇚ Rrightarrow ⇛ leftarrowtail ↢ looparrowleft ↫ looparrowright ↬
		curvearrowleft ↶ Lsh ↰ Rsh ↱ leftrightsquigarrow ↭ dashleftarrow ⇠ nleftarrow ↚ nLeftarrow ⇍ nleftrightarrow ↮ nLeftrightarrow ⇎
		upharpoonleft ↿ downharpoonleft ⇃ downharpoonright ⇂`
	rareOpeners = `ulcorner ⌜ llcorner ⌞`
	rareClosers = `urcorner ⌝ lrcorner ⌟`

	// Each name follows \text.
	textSigns = `asteriskcentered ∗ braceleft { braceright } bullet • dagger † daggerdbl ‡ ellipsis … exclamdown ¡ questiondown ¿
		ordfeminine ª ordmasculine º paragraph ¶ section § periodcentered · visiblespace ␣ quotedblleft “ quotedblright ” quoteleft ‘
		quoteright ’ acutedbl ˝ asciiacute ´ asciibreve ˘ asciicaron ˇ asciidieresis ¨ asciimacron ¯ gravedbl ˵ tildelow ˷
		baht ฿ cent ¢ colonmonetary ₡ currency ¤ dollar $ dong ₫ euro € florin ƒ guarani ₲ lira ₤ naira ₦ peso ₱ sterling £ won ₩ yen ¥
		circledP ℗ copyleft 🄯 copyright © registered ® servicemark ℠ trademark ™ bardbl ‖ bigcircle ◯ blank ␢ brokenbar ¦ discount ⁒
		estimated ℮ interrobang ‽ interrobangdown ⸘ musicalnote ♪ numero № openbullet ◦ pertenthousand ‱ perthousand ‰ recipe ℞
		referencemark ※ langle ⟨ rangle ⟩ lbrackdbl ⟦ rbrackdbl ⟧ lquill ⁅ rquill ⁆ celsius ℃ degree ° div ÷ times × pm ± minus − lnot ¬
		surd √ mho ℧ mu µ ohm Ω fractionsolidus ⁄ onehalf ½ onequarter ¼ threequarters ¾ onesuperior ¹ twosuperior ² threesuperior ³
		leftarrow ← rightarrow → uparrow ↑ downarrow ↓ born ∗ died † married ⚭ divorced ⚮ centoldstyle ¢ dollaroldstyle $ zerooldstyle 0
		oneoldstyle 1 twooldstyle 2 threeoldstyle 3 fouroldstyle 4 fiveoldstyle 5 sixoldstyle 6 sevenoldstyle 7 eightoldstyle 8 nineoldstyle 9`
)

func isRare(r rune) bool {
	return r > '\u2000' && strings.ContainsRune(rareLetters+rareBinaries+rareRelations+rareOpeners+rareClosers, r)
}
