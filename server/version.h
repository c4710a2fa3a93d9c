/* The program's version. */
#pragma once

#define RIGHTMOST_VERSION "0.1.0"
