package itab

/*
#cgo linux LDFLAGS: -ldl
#include <dlfcn.h>
#include <stdlib.h>

static void *mapPlugin(const char *file, const char *symbol, const char **fault) {
	void *handle = dlopen(file, RTLD_NOW | RTLD_GLOBAL);
	void *address = handle ? dlsym(handle, symbol) : NULL;
	*fault = dlerror();
	return address;
}
*/
import "C"

import (
	"errors"
	"runtime"
	"unsafe"
)

// mapPlugin has the dynamic linker map and bind a plugin, as package plugin would, and returns the address of a symbol.
func mapPlugin(file, symbol string) (unsafe.Pointer, error) {
	cFile, cSymbol := C.CString(file), C.CString(symbol)
	defer C.free(unsafe.Pointer(cFile))
	defer C.free(unsafe.Pointer(cSymbol))
	runtime.LockOSThread() // The fault's text is the thread's.
	defer runtime.UnlockOSThread()
	var fault *C.char
	if address := C.mapPlugin(cFile, cSymbol, &fault); address != nil {
		return address, nil
	}
	return nil, errors.New(C.GoString(fault))
}
