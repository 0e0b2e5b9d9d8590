package mathml

import (
	"strconv"
	"strings"
	"sync"
)

// spellings holds the commands that other commands spell, one to a line. A
// command takes as many arguments as its text names, or as it says after a slash.
const spellings = `
\bmod \mathbin{\mathrm{mod}}
\pmod \pod{\mathrm{mod}\mkern6mu #1}
\pod \mkern10mu(#1)
\mod \mkern14mu\mathrm{mod}\mkern6mu #1
\iff \;\Longleftrightarrow\;
\implies \;\Longrightarrow\;
\impliedby \;\Longleftarrow\;
\colon \mkern2mu{:}\mkern6mu
\And \mathbin{\&}
\limsup \operatorname*{lim\,sup}
\liminf \operatorname*{lim\,inf}
\injlim \operatorname*{inj\,lim}
\projlim \operatorname*{proj\,lim}
\varinjlim \mathop{\underrightarrow{\mathrm{lim}}}
\varprojlim \mathop{\underleftarrow{\mathrm{lim}}}
\varliminf \mathop{\underline{\mathrm{lim}}}
\varlimsup \mathop{\overline{\mathrm{lim}}}
\idotsint \int\cdots\int
\smallint \mathop{\textstyle\int}\nolimits
\intop \int\limits
\ldotp \mathpunct{.}
\cdotp \mathpunct{\cdot}
\dddot \overset{...}{#1}
\ddddot \overset{....}{#1}
\skew {#2{#3}}
\dfrac {\displaystyle\frac{#1}{#2}}
\tfrac {\textstyle\frac{#1}{#2}}
\dbinom {\displaystyle\binom{#1}{#2}}
\tbinom {\textstyle\binom{#1}{#2}}
\splitfrac {\textstyle{#1\quad\atop\quad#2}}
\splitdfrac {\displaystyle{#1\quad\atop\quad#2}}
\substack \begin{subarray}{c}#1\end{subarray}
\stackrel \mathrel{\overset{#1}{#2}}
\stackbin \mathbin{\overset{#1}{#2}}
\overunderset \overset{#1}{\underset{#2}{#3}}
\sideset \mathop{{\vphantom{#3}}#1{\mathop{#3}\nolimits#2}}
\prescript {\vphantom{#3}}^{#1}_{#2}{#3}
\cancelto \cancel{#2}^{#1}
\centerOver \rlap{#2}#1
\matrix \begin{matrix}#1\end{matrix}
\pmatrix \begin{pmatrix}#1\end{pmatrix}
\cases \begin{cases*}#1\end{cases*}
\eqalign \begin{aligned}#1\end{aligned}
\eqalignno \begin{aligned}#1\end{aligned}
\displaylines \begin{gathered}#1\end{gathered}
\fbox \boxed{\text{#1}}
\clap \mathclap{\text{#1}}
\textllap \llap{\text{#1}}
\textrlap \rlap{\text{#1}}
\mathstrut \vphantom{(}
\strut \vphantom{\big(}
\xmathstrut/1 \mathstrut
\vdotswithin/1 \vdots
\shortvdotswithin/1 \vdots\\
\ArrowBetweenLines \Updownarrow\\
\MoveEqLeft \quad
\ensuremath #1
\vcenter {#1}
\cramped {#1}
\mathmbox {#1}
\Aboxed #1
\shoveleft #1
\shoveright #1
\class {#2}
\cssId {#2}
\mathtip/2 {#1}
\texttip/2 {#1}
\mathchoice/4 #2
\TeX \text{TeX}
\LaTeX \text{LaTeX}
\bra {\langle#1\vert}
\ket {\vert#1\rangle}
\braket {\langle#1\rangle}
\ketbra {\vert#1\rangle\langle#2\vert}
\Bra \left\langle#1\right\vert
\Ket \left\vert#1\right\rangle
\Ketbra \Ket{#1}\Bra{#2}
\centercolon \mathrel{:}
\ordinarycolon {:}
\dblcolon ::
\Coloneqq ::=
\coloneq :\mathrel{-}
\Coloneq ::\mathrel{-}
\Eqqcolon =::
\eqcolon \mathrel{-}:
\Eqcolon \mathrel{-}::
\colonapprox :\approx
\Colonapprox ::\approx
\colonsim :\sim
\Colonsim ::\sim
\nuparrow \not\uparrow
\ndownarrow \not\downarrow
\notChar /
\arrowvert |
\bracevert |
\lparen (
\rparen )
\nonumber
\notag
\relax
\allowbreak
\nobreak
\nonscript
\hfil
\hfill
\hfilll
\adjustlimits
\textcompwordmark
\MTFlushSpaceAbove
\MTFlushSpaceBelow
\require/1
\leftroot/1
\uproot/1
\mathtoolsset/1
\usetagform/1
\minCDarrowwidth/1
\minCDarrowheight/1
\newline \\
\cr \\
`

// sage holds the macros with which Sage writes its rings and groups.
const sage = `
\Bold \mathbb{#1}
\NN \Bold{N}
\ZZ \Bold{Z}
\QQ \Bold{Q}
\RR \Bold{R}
\CC \Bold{C}
\FF \Bold{F}
\QQbar \overline{\QQ}
\GF \Bold{F}_{#1}
\Zp \Bold{Z}_{#1}
\Qp \Bold{Q}_{#1}
\Zmod \ZZ/#1\ZZ
\SL \mathrm{SL}
\PSL \mathrm{PSL}
\lcm \operatorname{lcm}
\dist \operatorname{dist}
`

// synonyms lists pairs of a name and another that draws the same, or nearly.
const synonyms = `dotsb cdots dotsm cdots dotsi cdots dotsc ldots dotso ldots hdashline hline array matrix leqalignno eqalignno
	RDF RR RIF RR RLF RR RBF RR CDF CC CIF CC CLF CC CBF CC refeq ref centernot not MTThinColon centercolon nobreakspace space
	textclap clap crampedclap mathclap crampedllap llap crampedrlap rlap crampedsubstack substack Tiny tiny Arrowvert Vert
	owns ni divsymbol div centerdot cdot doublecap Cap doublecup Cup llless lll gggtr ggg Doteq doteqdot Join bowtie hslash hbar
	thicksim sim thickapprox approx varpropto propto vDash models smallsmile smile smallfrown frown vartriangle triangle
	vartriangleright rhd trianglerighteq unrhd upharpoonright restriction shortmid mid nshortmid nmid shortparallel parallel
	nshortparallel nparallel nleqslant nleq ngeqslant ngeq nleqq nleq ngeqq ngeq lvertneqq lneqq gvertneqq gneqq ohm Omega
	nsubseteqq nsubseteq nsupseteqq nsupseteq varsubsetneq subsetneq varsupsetneq supsetneq varsubsetneqq subsetneqq varsupsetneqq supsetneqq`

var builtinMacros = sync.OnceValue(func() map[string]macro {
	macros := map[string]macro{}
	for line := range strings.SplitSeq(spellings+sage, "\n") {
		head, body, _ := strings.Cut(line, " ")
		name, count, _ := strings.Cut(head, "/")
		m := macro{body: tokenize(body)}
		m.params, _ = strconv.Atoi(count) // 0 if it is not given
		for n := m.params + 1; n <= 9; n++ {
			if strings.Contains(body, "#"+strconv.Itoa(n)) {
				m.params = n
			}
		}
		macros[name] = m
	}
	delete(macros, "")
	for list := strings.Fields(synonyms); len(list) > 0; list = list[2:] {
		macros[`\`+list[0]] = macro{body: []string{`\` + list[1]}}
	}
	// Its option aligns the numerator.
	macros[`\cfrac`] = macro{params: 3, first: []string{}, body: tokenize(`\dfrac{#2}{#3}`)}
	return macros
})
