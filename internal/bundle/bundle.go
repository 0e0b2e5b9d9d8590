// Package bundle hands the files that the module's root embeds to the kernel,
// without the root exporting a name.
package bundle

import "io/fs"

// Version is the version of Hasse.
const Version = "0.1.0"

// Files is the module's tree. It is set in a program that imports the root package.
var Files fs.FS
