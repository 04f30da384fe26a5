#include "cli/sides.h"

#include "base/diagnostic.h"
#include "cli/path.h"
#include "lang/find.h"

#include <string.h>

Loader loader_make(Heap *heap, const Bundle *bundle, const Options *options, Bounds bounds) {
    size_t count = 0;
    const char **const folders = NEW_ARRAY(heap, const char *, options->folders.count + 2);
    for (; count < options->folders.count; count++)
        folders[count] = options->folders.items[count];
    folders[count++] = bundle->folders[SHELF_MODELS];
    folders[count++] = bundle->folders[SHELF_SPECS];
    return (Loader){.heap = heap,
                    .options = {.bounds = bounds,
                                .definitions = options->definitions.items,
                                .definition_count = options->definitions.count,
                                .folders = folders,
                                .folder_count = count},
                    .beside = options->beside};
}

static Side load_model(const Loader *loader, const char *name, const char *path) {
    run_poll(loader->heap->run);
    return (Side){.name = name, .program = model_load(loader->heap, &loader->options, path)};
}

Side load_impl(const Loader *loader, const char *name) {
    Heap *const heap = loader->heap;
    if (condition_named(name) != CONDITION_NONE)
        fail(heap->run,
             heap_format(heap, "write 'tmcheck MODEL --spec %s', or ./%s for a file of that name",
                         name, name),
             "%s is a condition, not a model", name);
    return load_model(loader, name, model_find(heap, &loader->options, name, loader->beside, NULL));
}

static Condition condition_meant(Heap *heap, const char *name) {
    static const struct {
        const char *word;
        Condition condition;
    } words[] = {
        {"opacity", CONDITION_OPACITY},
        {"opaque", CONDITION_OPACITY},
        {"strict-serializability", CONDITION_STRICT_SERIALIZABILITY},
        {"serializability", CONDITION_STRICT_SERIALIZABILITY},
        {"serializable", CONDITION_STRICT_SERIALIZABILITY},
        {"strict", CONDITION_STRICT_SERIALIZABILITY},
    };
    for (size_t i = 0; i < COUNT_OF(words); i++)
        if (strcmp(name, words[i].word) == 0 || did_you_mean(heap, name, &words[i].word, 1))
            return words[i].condition;
    return CONDITION_NONE;
}

static const char *find_spec(const Loader *loader, const char *name, const char *beside,
                             const Position *named_at) {
    Heap *const heap = loader->heap;
    const Condition meant = condition_meant(heap, name);
    ModelSearch search = {heap, &loader->options, name, beside, named_at, 0};
    if (meant != CONDITION_NONE && !model_search_next(&search))
        fail_at(heap->run, named_at ? *named_at : (Position){0},
                heap_format(heap, "did you mean '%s'?", condition_name(meant)),
                "cannot find the specification '%s'", name);
    return model_find(heap, &loader->options, name, beside, named_at);
}

void require_spec(const Loader *loader, const char *name) {
    if (condition_named(name) == CONDITION_NONE) find_spec(loader, name, loader->beside, NULL);
}

static Side load_either(const Loader *loader, const char *name, const char *beside,
                        const Position *named_at) {
    const Condition condition = condition_named(name);
    if (condition != CONDITION_NONE) return (Side){.name = name, .condition = condition};
    return load_model(loader, name, find_spec(loader, name, beside, named_at));
}

Side load_spec(const Loader *loader, const char *name) {
    return load_either(loader, name, loader->beside, NULL);
}

Side load_own_spec(const Loader *loader, Side impl) {
    const Program *const program = impl.program;
    if (!program->spec) return load_spec(loader, condition_name(CONDITION_OPACITY));
    const char *const beside = folder_of(loader->heap, program->spec_position.source->path);
    return load_either(loader, program->spec, beside, &program->spec_position);
}

static void require_constant(Heap *heap, const char *name, Side first, Side second) {
    const Side sides[] = {first, second};
    VECTOR(const char *) declared = {0};
    for (size_t i = 0; i < COUNT_OF(sides); i++)
        for (int j = 0; sides[i].program && j < sides[i].program->constant_count; j++) {
            if (strcmp(sides[i].program->constants[j], name) == 0) return;
            PUSH(heap, declared, sides[i].program->constants[j]);
        }
    const char *const hint = did_you_mean(heap, name, declared.items, declared.count);
    if (!second.program)
        fail(heap->run, hint, "-D %s: '%s' declares no such const", name, first.name);
    fail(heap->run, hint, "-D %s: neither '%s' nor '%s' declares such a const", name, first.name,
         second.name);
}

void require_constants(const Loader *loader, Side first, Side second) {
    for (size_t i = 0; i < loader->options.definition_count; i++)
        require_constant(loader->heap, loader->options.definitions[i].name, first, second);
}
