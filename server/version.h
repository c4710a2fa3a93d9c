/* The program's version, RIGHTMOST_VERSION, is the library's. */
#pragma once

#include "public/rightmost.h"
