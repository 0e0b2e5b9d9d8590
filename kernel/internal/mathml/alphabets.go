package mathml

import (
	"maps"
	"strings"
	"unicode"
)

// An alphabet is a font of TeX. MathML Core has no attribute for these: each
// has its own characters in Unicode's Mathematical Alphanumeric Symbols.
type alphabet struct {
	upright bool
	latin   rune // its A; a to z follow Z
	greek   rune // its capital alpha, or 0
	digit   rune // its zero, or 0
}

var (
	roman      = alphabet{upright: true}
	bold       = alphabet{latin: '𝐀', greek: '𝚨', digit: '𝟎'}
	italic     = alphabet{latin: '𝐴', greek: '𝛢'}
	boldItalic = alphabet{latin: '𝑨', greek: '𝜜', digit: '𝟎'}
	script     = alphabet{latin: '𝒜'}
	fraktur    = alphabet{latin: '𝔄'}
	blackboard = alphabet{latin: '𝔸', digit: '𝟘'}
	sansSerif  = alphabet{latin: '𝖠', digit: '𝟢'}
	typewriter = alphabet{latin: '𝙰', digit: '𝟶'}
)

var fontCommands = withUnicodeMath(map[string]alphabet{
	`\mathrm`: roman, `\mathbf`: bold, `\mathit`: italic, `\mathnormal`: {}, `\boldsymbol`: boldItalic, `\bm`: boldItalic, `\pmb`: boldItalic,
	`\mathcal`: script, `\mathscr`: script, `\mathfrak`: fraktur, `\mathbb`: blackboard, `\Bbb`: blackboard,
	`\mathsf`: sansSerif, `\mathtt`: typewriter, `\mathup`: roman, `\mathbfup`: bold, `\mathbfit`: boldItalic,
	`\mathbfcal`: {latin: '𝓐'}, `\mathbfscr`: {latin: '𝓐'}, `\mathbffrak`: {latin: '𝕬'}, `\mathsfup`: sansSerif, `\mathsfit`: {latin: '𝘈'},
	`\mathbfsf`: {latin: '𝗔', digit: '𝟬'}, `\mathbfsfup`: {latin: '𝗔', digit: '𝟬'}, `\mathbfsfit`: {latin: '𝘼'},
})

// withUnicodeMath adds the spelling \symbf for \mathbf, and so on.
func withUnicodeMath(commands map[string]alphabet) map[string]alphabet {
	for name, font := range maps.Clone(commands) {
		if rest, ok := strings.CutPrefix(name, `\math`); ok {
			commands[`\sym`+rest] = font
		}
	}
	return commands
}

var fontSwitches = map[string]alphabet{
	`\rm`: roman, `\bf`: bold, `\it`: italic, `\cal`: script, `\frak`: fraktur, `\sf`: sansSerif, `\tt`: typewriter,
	`\mit`: {}, `\oldstyle`: roman, `\scr`: script, `\bbFont`: blackboard,
}

// letterlike holds the letters that Unicode had encoded before it made the
// alphabets, by the place that they leave empty there.
var letterlike = func() map[rune]rune {
	holes := map[rune]rune{}
	for _, set := range []struct {
		font         alphabet
		plain, fancy string
	}{
		{italic, "h", "ℎ"}, {script, "BEFHILMRego", "ℬℰℱℋℐℒℳℛℯℊℴ"}, {fraktur, "CHIRZ", "ℭℌℑℜℨ"}, {blackboard, "CHNPQRZ", "ℂℍℕℙℚℝℤ"},
	} {
		for i, fancy := range []rune(set.fancy) {
			holes[set.font.slot(rune(set.plain[i]))] = fancy
		}
	}
	return holes
}()

func (a alphabet) slot(r rune) rune {
	switch {
	case a.latin != 0 && 'A' <= r && r <= 'Z':
		return a.latin + r - 'A'
	case a.latin != 0 && 'a' <= r && r <= 'z':
		return a.latin + 26 + r - 'a'
	case a.digit != 0 && '0' <= r && r <= '9':
		return a.digit + r - '0'
	case a.greek != 0 && 'Α' <= r && r <= 'Ω':
		return a.greek + r - 'Α'
	case a.greek != 0 && 'α' <= r && r <= 'ω':
		return a.greek + 26 + r - 'α'
	}
	return r
}

func (a alphabet) spell(text string) string {
	return strings.Map(func(r rune) rune {
		if fancy, ok := letterlike[a.slot(r)]; ok {
			return fancy
		}
		return a.slot(r)
	}, text)
}

// letter returns a variable. Browsers slant a lone letter, where TeX leaves
// Greek capitals upright.
func letter(r rune, font alphabet) *node {
	n := leaf("mi", font.spell(string(r)))
	greek := unicode.Is(unicode.Greek, r)
	if n.text == string(r) && (greek && unicode.IsUpper(r) || !greek && font.upright) {
		n.set("mathvariant", "normal")
	}
	return n
}

// joinLetters makes one word of each run of upright letters in a row.
func joinLetters(n *node) *node {
	var kids []*node
	for i := 0; i < len(n.kids); i++ {
		var word strings.Builder
		end := i
		for ; end < len(n.kids) && n.kids[end].tag == "mi" && n.kids[end].attrs != nil; end++ {
			word.WriteString(n.kids[end].text)
		}
		if end-i < 2 {
			kids = append(kids, n.kids[i])
			continue
		}
		kids, i = append(kids, leaf("mi", word.String())), end-1
	}
	n.kids = kids
	return n
}
