package plot

import (
	"bytes"
	"image"
	"image/color"
	"image/png"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/vgimg"
)

const (
	pngScale  = 2 // pixels to a CSS pixel
	opacities = 7
)

// PNG returns the plot as a PNG image with a clear background, at twice its
// size on the page.
func (p *Plot) PNG() []byte {
	width, height := p.size()
	c := vgimg.NewWith(vgimg.UseWH(vg.Length(width), vg.Length(height)), vgimg.UseDPI(72*pngScale),
		vgimg.UseBackgroundColor(color.Transparent))
	p.draw(c)
	var buf bytes.Buffer
	encoder := png.Encoder{CompressionLevel: png.BestCompression}
	_ = encoder.Encode(&buf, quantised(c.Image().(*image.RGBA))) // a Buffer cannot fail
	return buf.Bytes()
}

// quantised maps each pixel to one of the plots' colours at one of a few
// opacities, which makes the file several times smaller.
func quantised(img *image.RGBA) *image.Paletted {
	hues := color.Palette{inkColour}
	for _, c := range palette {
		hues = append(hues, c)
	}
	shades := color.Palette{color.NRGBA{}}
	for _, hue := range hues {
		for level := 1; level <= opacities; level++ {
			c := hue.(color.NRGBA)
			c.A = uint8(level * 0xff / opacities)
			shades = append(shades, c)
		}
	}
	out := image.NewPaletted(img.Rect, shades)
	for i := range out.Pix {
		px := img.Pix[4*i:]
		if level := (int(px[3])*opacities + 0x7f) / 0xff; level > 0 {
			c := color.NRGBAModel.Convert(color.RGBA{px[0], px[1], px[2], px[3]}).(color.NRGBA)
			c.A = 0xff
			out.Pix[i] = uint8(hues.Index(c)*opacities + level)
		}
	}
	return out
}
