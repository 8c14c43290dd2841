/* Stores rows of 32-bit integers, and runs join plans on them until nothing is new.
 *
 * It knows nothing of rules or ontologies: plans.py writes the plans, and gives their format.
 * Work goes in rounds, and a round sees only the rows of those before it. So each combination of
 * rows is joined once, and the round that adds a row is the height of its lowest derivation.
 */

#define Py_LIMITED_API 0x030B0000
#include <Python.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>
#ifdef __linux__
#include <sys/mman.h>
#endif

#ifdef __GNUC__
#define PREFETCH(address) __builtin_prefetch(address)
#else
#define PREFETCH(address) ((void)0)
#endif

/* Both are overridden by the tests, to reach these limits with little data. */
#ifndef MOST_ROWS
#define MOST_ROWS (1u << 30)
#endif
#ifndef WORK_BETWEEN_POLLS
#define WORK_BETWEEN_POLLS (1 << 20)
#endif
/* New rows wait in batches, so that their slots can be fetched from memory together. */
#define BATCH 32
/* With this many bits, a table outgrows the nearer caches, and is worth fetching from ahead. */
#define LARGE_TABLE 15
#define ROWS_AHEAD 12
/* The most columns, registers or steps. A step takes one frame of the stack. */
#define MOST_PARTS 1024

enum Action { SCAN, HAS, HAS_NOT, COMPARE, EMIT, ACTIONS };
enum Range { ALL, OLD, NEW };          /* The rows that a step reads. */
enum Keep { FIRST, LEAST, GREATEST };  /* Of rows with one key, by their last column. */
enum Order { LESS = 1, EQUAL = 2, GREATER = 4, ORDERS = 8 };
enum Failure { NONE, NO_MEMORY, TOO_MANY_ROWS, OVER_BUDGET, BAD_PLAN, RAISED };

/* Rows are numbered from 1 here, so that 0 is no row. */
typedef struct {
    uint32_t hash, row;
} Slot;

/* An open-addressing table that leads from a key to its newest row. */
typedef struct Index {
    struct Index *next;
    Slot *slots;
    uint32_t *older; /* For each row, the one before it with the same key. */
    uint32_t bits, keys, rows, capacity, width;
    int32_t columns[];
} Index;

typedef struct {
    int32_t *cells;
    Index *indexes; /* The first is on the key, and always complete. Others catch up when read. */
    uint32_t width, count, capacity;
    uint32_t old, known; /* The count one round earlier, and as this round began. */
} Relation;

typedef struct {
    enum Action action;
    uint32_t mode, given, taken;
    Relation *relation;
    Index *index;
    const int32_t *given_columns, *given_registers, *taken_columns, *taken_registers;
} Step;

typedef struct {
    Step *steps;
    int32_t *registers; /* The first holds the number of the round. */
    uint32_t length;
} Plan;

typedef struct {
    PyObject_HEAD
    Relation *relations;
    uint32_t relation_count;
    /* The rest belongs to the call in progress. */
    bool busy;
    enum Failure failure;
    PyObject *poll;
    PyThreadState *thread;
    int64_t fuel, budget;
    uint32_t waiting, hashes[BATCH];
    int32_t key[MOST_PARTS];
} Store;

/* --- Failures. Each function that returns bool returns false after one. */

static bool fail(Store *store, enum Failure failure) {
    store->failure = failure;
    return false;
}

static bool poll_python(Store *store) {
    store->fuel = WORK_BETWEEN_POLLS;
    PyEval_RestoreThread(store->thread);
    PyObject *answer = PyErr_CheckSignals() ? NULL : PyObject_CallNoArgs(store->poll);
    bool goes_on = answer != NULL;
    Py_XDECREF(answer);
    store->thread = PyEval_SaveThread();
    return goes_on || fail(store, RAISED);
}

/* Every loop whose length depends on the data calls this. */
static inline bool tick(Store *store) { return --store->fuel > 0 || poll_python(store); }

/* The array with room for `needed` items, or NULL, and then the old one stands. */
static void *grown(Store *store, void *array, uint32_t *capacity, uint32_t needed, size_t size) {
    if (array && needed <= *capacity) return array;
    uint64_t more = (uint64_t)needed + needed / 2, bytes = more * size + 1;
    void *moved = bytes <= PTRDIFF_MAX ? realloc(array, (size_t)bytes) : NULL;
    if (moved) *capacity = (uint32_t)more;
    else fail(store, NO_MEMORY);
    return moved;
}

/* A table is read at random, so it gains a tenth from pages that take fewer look-ups. */
static void ask_for_huge_pages(void *start, size_t size) {
#ifdef MADV_HUGEPAGE
    const uintptr_t page = 1 << 21, first = ((uintptr_t)start + page - 1) & ~(page - 1);
    if (size >= 2 * page) madvise((void *)first, (size - page) & ~(page - 1), MADV_HUGEPAGE);
#else
    (void)start, (void)size;
#endif
}

/* --- Indexes */

static inline int32_t *row_at(const Relation *relation, uint32_t row) {
    return relation->cells + (size_t)(row - 1) * relation->width;
}

/* Given the other values, each last value has a hash of its own. So that one is never compared. */
static inline uint32_t hash_of(const int32_t *key, uint32_t width) {
    uint32_t hash = 0;
    for (uint32_t i = 0; i < width; i++)
        hash = ((hash << 15 | hash >> 17) ^ (uint32_t)key[i]) * 0x9E3779B1u;
    return hash;
}

static inline const int32_t *gather(Store *store, const int32_t *from, const int32_t *places,
                                    uint32_t width) {
    for (uint32_t i = 0; i < width; i++) store->key[i] = from[places[i]];
    return store->key;
}

static inline uint32_t home(uint32_t hash, uint32_t bits) { return hash >> (32 - bits); }

static inline uint32_t fetch_slot(const Index *index, const int32_t *key) {
    uint32_t hash = hash_of(key, index->width);
    PREFETCH(index->slots + home(hash, index->bits));
    return hash;
}

/* The slot that holds this key, or the free one where it belongs. */
static inline Slot *find(const Relation *relation, const Index *index, const int32_t *key,
                         uint32_t width, uint32_t hash) {
    uint32_t mask = UINT32_MAX >> (32 - index->bits);
    for (uint32_t at = home(hash, index->bits);; at = (at + 1) & mask) {
        Slot *slot = index->slots + at;
        if (!slot->row) return slot;
        if (slot->hash != hash) continue;
        const int32_t *row = row_at(relation, slot->row);
        uint32_t same = 0;
        while (same + 1 < width && row[index->columns[same]] == key[same]) same++;
        if (same + 1 >= width) return slot;
    }
}

/* Most lookups in a small table find nothing, and a free slot says so soonest. */
static inline uint64_t most_keys(uint32_t bits) {
    return ((uint64_t)(bits < LARGE_TABLE ? 1 : bits < 18 ? 2 : 5) << bits) / 8;
}

static bool make_room(Store *store, Index *index, uint32_t more) {
    uint32_t bits = index->bits;
    while ((uint64_t)index->keys + more > most_keys(bits)) bits++;
    if (bits == index->bits) return true;
    Slot *slots = calloc((size_t)1 << bits, sizeof(Slot));
    if (!slots) return fail(store, NO_MEMORY);
    ask_for_huge_pages(slots, sizeof(Slot) << bits);
    uint32_t mask = UINT32_MAX >> (32 - bits);
    for (size_t from = 0; from < (size_t)1 << index->bits; from++) {
        if (!tick(store)) {
            free(slots);
            return false;
        }
        if (!index->slots[from].row) continue;
        uint32_t at = home(index->slots[from].hash, bits);
        while (slots[at].row) at = (at + 1) & mask;
        slots[at] = index->slots[from];
    }
    free(index->slots);
    index->slots = slots;
    index->bits = bits;
    return true;
}

static Index *index_on(Store *store, Relation *relation, const int32_t *columns, uint32_t width) {
    size_t size = width * sizeof(int32_t);
    Index **link = &relation->indexes;
    for (; *link; link = &(*link)->next)
        if ((*link)->width == width && !memcmp((*link)->columns, columns, size)) return *link;
    Index *index = calloc(1, sizeof(Index) + size);
    if (!index || !(index->slots = calloc(2, sizeof(Slot)))) {
        free(index);
        fail(store, NO_MEMORY);
        return NULL;
    }
    index->bits = 1;
    index->width = width;
    memcpy(index->columns, columns, size);
    return *link = index;
}

static bool catch_up(Store *store, const Relation *relation, Index *index, uint32_t last) {
    uint32_t *older = grown(store, index->older, &index->capacity, last + 1, sizeof(uint32_t));
    if (!older) return false;
    index->older = older;
    while (index->rows < last) {
        if (!tick(store) || !make_room(store, index, 1)) return false;
        uint32_t row = ++index->rows;
        if (index->bits >= LARGE_TABLE && row + ROWS_AHEAD <= last) {
            const int32_t *ahead = row_at(relation, row + ROWS_AHEAD);
            fetch_slot(index, gather(store, ahead, index->columns, index->width));
        }
        const int32_t *key = gather(store, row_at(relation, row), index->columns, index->width);
        uint32_t hash = hash_of(key, index->width);
        Slot *slot = find(relation, index, key, index->width, hash);
        index->keys += !slot->row;
        older[row] = slot->row;
        *slot = (Slot){hash, row};
    }
    return true;
}

/* --- Adding rows. They wait behind the last one, until `settle` has told which are new. */

static bool settle(Store *store, Relation *relation, enum Keep keep) {
    Index *index = relation->indexes;
    uint32_t waiting = store->waiting, first = relation->count + 1, width = relation->width;
    store->waiting = 0;
    if (!make_room(store, index, waiting)) return false;
    /* Most rows are known already, and will be compared with the one that their slot names. */
    for (uint32_t i = 0; index->bits >= LARGE_TABLE && i < waiting; i++) {
        const Slot *slot = index->slots + home(store->hashes[i], index->bits);
        if (slot->row) PREFETCH(row_at(relation, slot->row));
    }
    for (uint32_t i = 0; i < waiting; i++) {
        const int32_t *row = row_at(relation, first + i);
        Slot *slot = find(relation, index, row, index->width, store->hashes[i]);
        if (!slot->row) {
            if (relation->count >= MOST_ROWS) return fail(store, TOO_MANY_ROWS);
            if (--store->budget < 0) return fail(store, OVER_BUDGET);
            *slot = (Slot){store->hashes[i], ++relation->count};
            index->rows = index->keys = relation->count;
            int32_t *place = row_at(relation, relation->count);
            for (uint32_t column = 0; column < width; column++) place[column] = row[column];
        } else if (keep != FIRST) {
            int32_t *held = row_at(relation, slot->row) + width - 1, value = row[width - 1];
            if (keep == LEAST ? value < *held : value > *held) *held = value;
        }
    }
    return true;
}

static inline bool offer(Store *store, Relation *relation, enum Keep keep, const int32_t *from,
                         const int32_t *places) {
    if (!store->waiting) {
        int32_t *cells = grown(store, relation->cells, &relation->capacity,
                               relation->count + BATCH, relation->width * sizeof(int32_t));
        if (!cells) return false;
        relation->cells = cells;
    }
    int32_t *row = row_at(relation, relation->count + 1 + store->waiting);
    for (uint32_t i = 0; i < relation->width; i++) row[i] = from[places ? places[i] : (int32_t)i];
    store->hashes[store->waiting++] = fetch_slot(relation->indexes, row);
    return store->waiting < BATCH || settle(store, relation, keep);
}

/* --- Joins */

static inline uint32_t first_row(const Step *step) {
    return step->mode == NEW ? step->relation->old + 1 : 1;
}

static inline uint32_t last_row(const Step *step) {
    return step->mode == OLD ? step->relation->old : step->relation->known;
}

static inline uint32_t older_row(const Index *index, uint32_t row) {
    return index->older ? index->older[row] : 0;
}

/* The newest row in the step's range that has the given values, or 0. */
static inline bool look_up(Store *store, const Step *step, const int32_t *registers, uint32_t *row) {
    Index *index = step->index;
    uint32_t last = last_row(step);
    if (index->rows < last && !catch_up(store, step->relation, index, last)) return false;
    if (step->given == 1) { /* By far the commonest, and the compiler then needs no loop. */
        const int32_t *key = registers + *step->given_registers;
        *row = find(step->relation, index, key, 1, hash_of(key, 1))->row;
    } else {
        const int32_t *key = gather(store, registers, step->given_registers, step->given);
        *row = find(step->relation, index, key, step->given, hash_of(key, step->given))->row;
    }
    for (; *row > last; *row = older_row(index, *row))
        if (!tick(store)) return false;
    return true;
}

static inline void take(const Step *step, uint32_t row, int32_t *registers) {
    const int32_t *cells = row_at(step->relation, row);
    for (uint32_t i = 0; i < step->taken; i++)
        registers[step->taken_registers[i]] = cells[step->taken_columns[i]];
}

static bool join(Store *store, const Step *step, int32_t *registers) {
    for (uint32_t row;; step++) {
        if (step->action == EMIT)
            return offer(store, step->relation, step->mode, registers, step->given_registers);
        if (step->action == COMPARE) {
            int32_t left = registers[step->given_registers[0]];
            int32_t right = registers[step->given_registers[1]];
            if (!(step->mode & (left < right ? LESS : left > right ? GREATER : EQUAL))) return true;
        } else if (!step->index) {
            uint32_t last = last_row(step);
            row = first_row(step);
            if (step->action != SCAN) {
                if ((row <= last) != (step->action == HAS)) return true;
                continue;
            }
            const Step *next = step + 1;
            for (; row <= last; row++) {
                if (next->index && next->index->bits >= LARGE_TABLE && row + ROWS_AHEAD <= last) {
                    take(step, row + ROWS_AHEAD, registers);
                    gather(store, registers, next->given_registers, next->given);
                    fetch_slot(next->index, store->key);
                }
                take(step, row, registers);
                if (!tick(store) || !join(store, step + 1, registers)) return false;
            }
            return true;
        } else if (!look_up(store, step, registers, &row)) {
            return false;
        } else if (step->action == SCAN) {
            for (; row; row = older_row(step->index, row)) {
                take(step, row, registers);
                if (!tick(store) || !join(store, step + 1, registers)) return false;
            }
            return true;
        } else if ((row != 0) != (step->action == HAS)) {
            return true;
        }
    }
}

/* After the first round, a plan needs new rows. And it never needs a range that is empty. */
static bool can_yield(const Plan *plan, int32_t round) {
    if (round > 1 && !(plan->steps->action <= HAS && plan->steps->mode == NEW)) return false;
    for (const Step *step = plan->steps; step->action != EMIT; step++)
        if (step->action <= HAS && first_row(step) > last_row(step)) return false;
    return true;
}

static bool saturate(Store *store, const Plan *plans, uint32_t count) {
    for (uint32_t i = 0; i < store->relation_count; i++) {
        store->relations[i].old = 0;
        store->relations[i].known = store->relations[i].count;
    }
    const Plan *end = plans + count;
    for (int32_t round = 1;; round++) {
        int64_t budget = store->budget;
        for (const Plan *plan = plans; plan < end; plan++) {
            if (!tick(store)) return false;
            if (!can_yield(plan, round)) continue;
            const Step *emit = plan->steps + plan->length - 1;
            plan->registers[0] = round;
            if (!join(store, plan->steps, plan->registers)) return false;
            if (store->waiting && !settle(store, emit->relation, emit->mode)) return false;
        }
        if (budget == store->budget) return true;
        if (round == INT32_MAX) return fail(store, TOO_MANY_ROWS);
        for (uint32_t i = 0; i < store->relation_count; i++) {
            store->relations[i].old = store->relations[i].known;
            store->relations[i].known = store->relations[i].count;
        }
    }
}

/* --- Reading plans. Whatever the words say, no step reaches outside its arrays. */

typedef struct {
    int32_t *next, *end;
} Words;

/* The next `count` words, if there are that many. */
static int32_t *read_words(Words *words, uint32_t count) {
    if (count > (size_t)(words->end - words->next)) return NULL;
    words->next += count;
    return words->next - count;
}

static bool all_below(const int32_t *values, uint32_t count, uint32_t bound) {
    for (uint32_t i = 0; values && i < count; i++)
        if ((uint32_t)values[i] >= bound) return false;
    return values != NULL;
}

static bool read_number(Words *words, uint32_t bound, uint32_t *number) {
    const int32_t *word = read_words(words, 1);
    if (!all_below(word, 1, bound)) return false;
    *number = (uint32_t)*word;
    return true;
}

static bool read_step(Store *store, Words *words, uint32_t registers, Step *step) {
    uint32_t action, relation;
    if (!read_number(words, ACTIONS, &action) ||
        !read_number(words, action == COMPARE ? ORDERS : NEW + 1, &step->mode) ||
        !read_number(words, store->relation_count, &relation) ||
        !read_number(words, MOST_PARTS, &step->given) ||
        !read_number(words, MOST_PARTS, &step->taken))
        return false;
    step->action = action;
    step->relation = store->relations + relation;
    uint32_t width = step->relation->width, given = step->given, taken = step->taken;
    if (!all_below(step->given_registers = read_words(words, given), given, registers))
        return false;
    if (action == COMPARE) return given == 2;
    if (action == EMIT)
        return given == width && (step->mode == FIRST || step->relation->indexes->width < width);
    return all_below(step->given_columns = read_words(words, given), given, width) &&
           all_below(step->taken_registers = read_words(words, taken), taken, registers) &&
           all_below(step->taken_columns = read_words(words, taken), taken, width) &&
           (!given || (step->mode != NEW &&
                       (step->index = index_on(store, step->relation, step->given_columns, given))));
}

static bool read_plan(Store *store, Words *words, Plan *plan) {
    uint32_t registers;
    if (!read_number(words, MOST_PARTS, &registers) || !registers ||
        !(plan->registers = read_words(words, registers)) ||
        !read_number(words, MOST_PARTS, &plan->length) || !plan->length)
        return false;
    if (!(plan->steps = calloc(plan->length, sizeof(Step)))) return fail(store, NO_MEMORY);
    for (uint32_t i = 0; i < plan->length; i++)
        if (!read_step(store, words, registers, plan->steps + i) ||
            (plan->steps[i].action == EMIT) != (i + 1 == plan->length))
            return false;
    return true;
}

static bool run_words(Store *store, const void *buffer, size_t length) {
    int32_t *copy = malloc(length * sizeof(int32_t) + 1); /* The registers lie in it. */
    if (!copy) return fail(store, NO_MEMORY);
    if (length) memcpy(copy, buffer, length * sizeof(int32_t));
    Words words = {copy, copy + length};
    Plan *plans = NULL, *more;
    uint32_t count = 0, capacity = 0;
    bool done = true;
    while (done && words.next < words.end) {
        if (!(done = (more = grown(store, plans, &capacity, count + 1, sizeof(Plan))))) break;
        plans = more;
        plans[count] = (Plan){0};
        done = read_plan(store, &words, plans + count++);
        if (!done && !store->failure) fail(store, BAD_PLAN);
    }
    done = done && (!count || saturate(store, plans, count));
    while (count) free(plans[--count].steps);
    free(plans);
    free(copy);
    return done;
}

/* --- Python */

static void clear(Relation *relation) {
    for (Index *index; (index = relation->indexes);) {
        relation->indexes = index->next;
        free(index->slots);
        free(index->older);
        free(index);
    }
    free(relation->cells);
    *relation = (Relation){.width = relation->width};
}

static bool is_free(const Store *store) {
    if (store->busy) PyErr_SetString(PyExc_RuntimeError, "the store is in use");
    return !store->busy;
}

static Relation *relation_at(Store *store, Py_ssize_t number) {
    if (!is_free(store)) return NULL;
    if (number >= 0 && number < store->relation_count) return store->relations + number;
    PyErr_SetString(PyExc_IndexError, "no such relation");
    return NULL;
}

static Relation *relation_named(Store *store, PyObject *number) {
    Py_ssize_t value = PyLong_AsSsize_t(number);
    return value == -1 && PyErr_Occurred() ? NULL : relation_at(store, value);
}

static void begin(Store *store, PyObject *poll, int64_t budget) {
    store->busy = true;
    store->failure = NONE;
    store->waiting = 0;
    store->poll = poll;
    store->budget = budget;
    store->thread = PyEval_SaveThread();
}

/* Whether the call returns a value. If not, an exception is set. */
static bool end(Store *store) {
    PyEval_RestoreThread(store->thread);
    store->busy = false;
    if (store->failure == NO_MEMORY) PyErr_NoMemory();
    if (store->failure == TOO_MANY_ROWS) PyErr_SetString(PyExc_OverflowError, "too many rows");
    if (store->failure == BAD_PLAN) PyErr_SetString(PyExc_ValueError, "a malformed plan");
    return store->failure == NONE || store->failure == OVER_BUDGET;
}

static PyObject *store_relation(Store *store, PyObject *arguments) {
    int width, key;
    if (!PyArg_ParseTuple(arguments, "ii", &width, &key) || !is_free(store)) return NULL;
    if (key < 0 || key > width || width >= MOST_PARTS)
        return PyErr_Format(PyExc_ValueError, "no relation has %d columns and %d keys", width, key);
    size_t size = (store->relation_count + (size_t)1) * sizeof(Relation);
    Relation *relations = realloc(store->relations, size);
    if (!relations) return PyErr_NoMemory();
    store->relations = relations;
    Relation *relation = relations + store->relation_count;
    *relation = (Relation){.width = (uint32_t)width};
    for (int column = 0; column < key; column++) store->key[column] = column;
    if (!index_on(store, relation, store->key, (uint32_t)key)) return PyErr_NoMemory();
    return PyLong_FromUnsignedLong(store->relation_count++);
}

static PyObject *store_add(Store *store, PyObject *arguments) {
    Py_ssize_t number, count;
    Py_buffer cells;
    PyObject *poll;
    if (!PyArg_ParseTuple(arguments, "nny*O", &number, &count, &cells, &poll)) return NULL;
    Relation *relation = relation_at(store, number);
    bool done = false;
    if (relation && (count < 0 || count > INT32_MAX ||
                     (uint64_t)count * relation->width * sizeof(int32_t) != (uint64_t)cells.len)) {
        PyErr_SetString(PyExc_ValueError, "the rows do not have the relation's width");
    } else if (relation) {
        int32_t row[MOST_PARTS];
        size_t size = relation->width * sizeof(int32_t);
        begin(store, poll, INT64_MAX);
        for (Py_ssize_t i = 0; i < count && tick(store); i++) {
            if (size) memcpy(row, (const char *)cells.buf + (size_t)i * size, size);
            if (!offer(store, relation, FIRST, row, NULL)) break;
        }
        if (!store->failure) settle(store, relation, FIRST);
        done = end(store);
    }
    PyBuffer_Release(&cells);
    return done ? Py_NewRef(Py_None) : NULL;
}

static PyObject *store_run(Store *store, PyObject *arguments) {
    Py_buffer plans;
    long long budget;
    PyObject *poll;
    if (!PyArg_ParseTuple(arguments, "y*LO", &plans, &budget, &poll)) return NULL;
    bool done = is_free(store);
    if (done) {
        begin(store, poll, budget < 0 ? 0 : budget);
        run_words(store, plans.buf, (size_t)plans.len / sizeof(int32_t));
        done = end(store);
    }
    PyBuffer_Release(&plans);
    return done ? PyLong_FromLongLong(store->budget) : NULL;
}

static PyObject *store_count(Store *store, PyObject *number) {
    Relation *relation = relation_named(store, number);
    return relation ? PyLong_FromUnsignedLong(relation->count) : NULL;
}

/* One bit stands for the keys that hash to it, so the count may fall short, by a fifth at most. */
static PyObject *store_variety(Store *store, PyObject *arguments) {
    Py_ssize_t number;
    unsigned long long columns;
    PyObject *poll;
    if (!PyArg_ParseTuple(arguments, "nKO", &number, &columns, &poll)) return NULL;
    Relation *relation = relation_at(store, number);
    if (!relation) return NULL;
    int32_t places[64];
    uint32_t width = 0, bits = 6, found = 0;
    for (uint32_t column = 0; column < 64 && column < relation->width; column++)
        if (columns >> column & 1) places[width++] = (int32_t)column;
    while (bits < 31 && 1u << bits < 2 * relation->count) bits++;
    uint8_t *seen = calloc((size_t)1 << (bits - 3), 1);
    if (!seen) return PyErr_NoMemory();
    begin(store, poll, 0);
    for (uint32_t row = 1; row <= relation->count && tick(store); row++) {
        uint32_t at = home(hash_of(gather(store, row_at(relation, row), places, width), width), bits);
        found += !(seen[at / 8] >> at % 8 & 1);
        seen[at / 8] |= (uint8_t)(1 << at % 8);
    }
    free(seen);
    return end(store) ? PyLong_FromUnsignedLong(found) : NULL;
}

static PyObject *store_cells(Store *store, PyObject *number) {
    Relation *relation = relation_named(store, number);
    if (!relation) return NULL;
    size_t size = (size_t)relation->count * relation->width * sizeof(int32_t);
    return PyBytes_FromStringAndSize((const char *)relation->cells, (Py_ssize_t)size);
}

static PyObject *store_forget(Store *store, PyObject *number) {
    Relation *relation = relation_named(store, number);
    if (!relation) return NULL;
    Relation empty = {.width = relation->width};
    if (!index_on(store, &empty, relation->indexes->columns, relation->indexes->width))
        return PyErr_NoMemory();
    clear(relation);
    *relation = empty;
    return Py_NewRef(Py_None);
}

static void store_free(Store *store) {
    PyTypeObject *type = Py_TYPE((PyObject *)store);
    while (store->relation_count) clear(store->relations + --store->relation_count);
    free(store->relations);
    ((freefunc)PyType_GetSlot(type, Py_tp_free))(store);
    Py_DECREF(type);
}

/* kernel.pyi documents these. */
static PyMethodDef methods[] = {
    {"relation", (PyCFunction)store_relation, METH_VARARGS, NULL},
    {"add", (PyCFunction)store_add, METH_VARARGS, NULL},
    {"run", (PyCFunction)store_run, METH_VARARGS, NULL},
    {"count", (PyCFunction)store_count, METH_O, NULL},
    {"variety", (PyCFunction)store_variety, METH_VARARGS, NULL},
    {"cells", (PyCFunction)store_cells, METH_O, NULL},
    {"forget", (PyCFunction)store_forget, METH_O, NULL},
    {NULL, NULL, 0, NULL},
};

static int add_store_type(PyObject *module) {
    PyType_Slot slots[] = {{Py_tp_dealloc, store_free}, {Py_tp_methods, methods}, {0, NULL}};
    PyType_Spec spec = {"kernel.Store", sizeof(Store), 0, Py_TPFLAGS_DEFAULT, slots};
    PyObject *type = PyType_FromModuleAndSpec(module, &spec, NULL);
    int status = type ? PyModule_AddObjectRef(module, "Store", type) : -1;
    Py_XDECREF(type);
    return status;
}

static PyModuleDef_Slot phases[] = {{Py_mod_exec, add_store_type}, {0, NULL}};
static PyModuleDef definition = {PyModuleDef_HEAD_INIT, .m_name = "kernel", .m_slots = phases};

PyMODINIT_FUNC PyInit_kernel(void) { return PyModuleDef_Init(&definition); }
