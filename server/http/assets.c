/* Finds an embedded file, and tells its type by its name. */
#include "http/assets.h"

static const Asset no_playground = {
    "index.txt",
    "W/\"no-playground\"",
    STR("This is Rightmost, built without its playground (make WEB=no). A build with plain `make` has it.\n"
        "The interface works all the same: POST a grammar to /compile, or see /openapi.json.\n"),
    {0}};

const Asset *asset_find(const char *path) {
    const bool root = strcmp(path, "/") == 0;
    for (const Asset *asset = assets; *path == '/' && asset->name; asset++)
        if (strcmp(asset->name, root ? "index.html" : path + 1) == 0)
            return asset;
    return root ? &no_playground : NULL;
}

const char *asset_media_type(const Asset *asset) {
    static const struct {
        const char *endings, *type;
    } types[] = {{".html", "text/html; charset=utf-8"},
                 {".js .mjs", "text/javascript; charset=utf-8"},
                 {".css", "text/css; charset=utf-8"},
                 {".txt .md", "text/plain; charset=utf-8"},
                 {".json .map", "application/json"},
                 {".svg", "image/svg+xml"},
                 {".png", "image/png"},
                 {".ico", "image/x-icon"}};
    const char *ending = strrchr(asset->name, '.');
    for (int32_t i = 0; ending && i < COUNT_OF(types); i++)
        if (str_among(str_from(ending), types[i].endings))
            return types[i].type;
    return "application/octet-stream";
}
