/* libmicrohttpd, loaded at its first call. A function that is not listed here works too, but makes every command load
 * the library. */
#pragma once

#include <microhttpd.h>

#include "load/library.h"

#define FROM_MHD(name) LIBRARY_FUNCTION("libmicrohttpd.so.12", name)

#define MHD_add_response_header FROM_MHD(MHD_add_response_header)
#define MHD_create_response_from_buffer FROM_MHD(MHD_create_response_from_buffer)
#define MHD_create_response_from_callback FROM_MHD(MHD_create_response_from_callback)
#define MHD_destroy_response FROM_MHD(MHD_destroy_response)
#define MHD_get_connection_info FROM_MHD(MHD_get_connection_info)
#define MHD_get_connection_values_n FROM_MHD(MHD_get_connection_values_n)
#define MHD_queue_response FROM_MHD(MHD_queue_response)
#define MHD_quiesce_daemon FROM_MHD(MHD_quiesce_daemon)
#define MHD_resume_connection FROM_MHD(MHD_resume_connection)
#define MHD_start_daemon FROM_MHD(MHD_start_daemon)
#define MHD_stop_daemon FROM_MHD(MHD_stop_daemon)
#define MHD_suspend_connection FROM_MHD(MHD_suspend_connection)
