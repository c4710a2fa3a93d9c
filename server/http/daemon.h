/* The HTTP daemon. */
#pragma once

#include "http/settings.h"

/* Serves until SIGINT or SIGTERM. False, with the cause on standard error, if it cannot start. */
bool daemon_run(Settings settings);
