/* libdeflate, loaded at its first call. */
#pragma once

#include <libdeflate.h>

#include "load/library.h"

#define FROM_DEFLATE(name) LIBRARY_FUNCTION("libdeflate.so.0", name)

#define libdeflate_alloc_compressor FROM_DEFLATE(libdeflate_alloc_compressor)
#define libdeflate_free_compressor FROM_DEFLATE(libdeflate_free_compressor)
#define libdeflate_gzip_compress FROM_DEFLATE(libdeflate_gzip_compress)
