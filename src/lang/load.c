#include "lang/load.h"

#include "lang/generator.h"
#include "lang/limits.h"
#include "lang/merge.h"
#include "lang/typecheck.h"

const Program *model_load(Heap *heap, const LoadOptions *options, const char *path) {
    return model_compile(heap, options, source_read(heap, path, "model", MAX_FILE_BYTES));
}

const Program *model_compile(Heap *heap, const LoadOptions *options, const Source *source) {
    Heap *const scratch = heap_child(heap);
    Model *const model = merge_model(heap, scratch, options, source);
    typecheck_model(scratch, options, model);
    const Program *const program = generate_program(heap, scratch, model, options);
    heap_clear(scratch);
    return program;
}
