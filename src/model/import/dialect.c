/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "model/import/dialect.h"

#include "base/text-file.h"

#include <glib/gi18n.h>
#include <string.h>

#define LINES_TO_GUESS_FROM 2000
#define BYTES_TO_GUESS_FROM 400 /* of a line */

/* Among the meanings, := assigns, @ is the product of matrices, => makes a function, and
 * "then" applies the function that follows. */
#define SIGNS(...) ((const RfSpelling[]){__VA_ARGS__, {NULL, NULL}})

const RfDialect rf_dialect_mathematics = {
    .title = N_("mathematical text"),
    .applying = "",
    .listing = "",
    .is_mathematics = true,
    .is_symbolic = true,
    .juxtaposes = true,
};

static const RfDialect latex = {
    .title = "LaTeX",
    .extension = ".tex",
    .clue = "^[^#%'\"]*(\\\\[a-zA-Z]{2,}|\\$[^$]*=[^$]*\\$|\\$\\$|\\\\\\\\\\s*$)|'.*\\\\(frac|left|"
            "right)",
    .applying = "",
    .listing = "",
    .is_mathematics = true,
    .is_latex = true,
    .is_symbolic = true,
    .juxtaposes = true,
};

static const RfDialect matlab = {
    .title = "MATLAB",
    .extension = ".m",
    .clue = "^\\s*(end\\s*;?\\s*$|(clc|clear|close all|hold "
            "on|figure|syms|global)\\b|function\\s|for\\s+\\w+\\s*=)|@\\(|\\.[*^/"
            "]|\\bode\\d\\d|\\bzeros\\(\\w+,|=\\s*\\[.*;.*\\];",
    .comment = "%",
    .long_comment = {"%{", "%}"},
    .continuation = "...",
    .quotes = "'\"",
    .separators = ";,",
    .signs = SIGNS({".*", "*"}, {"./", "/"}, {".^", "^"}, {".'", "'"}, {"~=", "!="}, {"~", "not"},
                   {"*", "@"}, {"@", "=>"}),
    .applying = "({",
    .listing = "[{",
    .blocks = RF_BLOCKS_BY_END,
    .first_index = 1,
    .powers_group_left = true,
    .has_matrices = true,
};

static const RfDialect python = {
    .title = "Python",
    .extension = ".py",
    .clue = "^\\s*(def\\s+\\w+\\(|import\\s|from\\s+\\S+\\s+import|return\\s)|\\b(np|numpy|math|"
            "plt)\\.\\w|[\\w)\\]] ?\\*\\* ?[\\w(-]|\\brange\\(|=\\s*lambda\\s.*:",
    .comment = "#",
    .continuation = "\\",
    .quotes = "'\"",
    .separators = ";",
    .signs = SIGNS({"//", "//"}, {"%", "mod"}, {"^", "xor"}),
    .applying = "([",
    .listing = "[{",
    .blocks = RF_BLOCKS_BY_INDENT,
    .has_plain_lists = true,
};

static const RfDialect r = {
    .title = "R",
    .extension = ".r",
    .clue = "[\\w\\]] *<- |\\bc\\(\\w+ *=|\\bfunction *\\(|\\blibrary\\(|\\bfor *\\(\\w+ in ",
    .comment = "#",
    .quotes = "'\"",
    .name_characters = ".",
    .separators = ";",
    .signs = SIGNS({"<<-", ":="}, {"%*%", "@"}, {"%/%", "//"}, {"<-", ":="}, {"%%", "mod"},
                   {"$", "."}, {"::", "."}),
    .applying = "([",
    .listing = "",
    .blocks = RF_BLOCKS_BY_BRACES,
    .first_index = 1,
    .ranges_bind_first = true,
};

static const RfDialect maple = {
    .title = "Maple",
    .extension = ".mpl",
    .clue = "\\bdiff\\([^=]*=[^=]|\\bD\\(\\w+\\)\\(|^[^[]*:=.*[;:]\\s*(#.*)?$|\\b(restart|end "
            "do|dsolve|rsolve)\\b|\\bfor \\w+ (from|to) .*\\bdo\\b",
    .comment = "#",
    .long_comment = {"(*", "*)"},
    .quotes = "\"",
    .separators = ";:",
    .signs = SIGNS({"<>", "!="}, {"->", "=>"}, {"..", ".."}, {"::", "."}),
    .applying = "([",
    .listing = "[{",
    .blocks = RF_BLOCKS_BY_END,
    .first_index = 1,
    .is_symbolic = true,
    .equates = true,
};

static const RfDialect mathematica = {
    .title = "Mathematica",
    .extension = ".wl",
    .clue = "\\b(?!Var)[A-Z][a-zA-Z]{2,}\\[(?![a-z] ?[-+\\]])|\\bExp\\[|\\] "
            "*==|\\w'\\[|\\\\\\[[A-Z]|\\w_[\\],}]|\\(\\*|/\\. *\\{|\\{\\w+ *-> *\\d",
    .long_comment = {"(*", "*)"},
    .quotes = "\"",
    .separators = ";",
    .signs = SIGNS({"->", "="}, {"/.", "/."}, {"/;", "/;"}, {"//", "then"}, {"&&", "and"},
                   {"&", "&"}, {".", "@"}),
    .applying = "[",
    .listing = "{",
    .first_index = 1,
    .is_symbolic = true,
    .juxtaposes = true,
    .has_patterns = true,
};

/* Of two with as many typical lines, the earlier is taken. */
static const RfDialect *const dialects[] = {&mathematica, &r, &python, &matlab, &maple, &latex};

const RfDialect *rf_dialect_of_path(const char *path)
{
    for (size_t i = 0; i < G_N_ELEMENTS(dialects); i++)
        if (rf_path_has_extension(path, dialects[i]->extension))
            return dialects[i];
    return NULL;
}

static size_t count_typical_lines(const RfDialect *dialect, char *const *lines)
{
    g_autoptr(GRegex) clue = g_regex_new(dialect->clue, G_REGEX_RAW, 0, NULL);
    size_t count = 0;
    for (; *lines; lines++)
        count += g_regex_match_full(clue, *lines, (gssize)MIN(strlen(*lines), BYTES_TO_GUESS_FROM),
                                    0, 0, NULL, NULL);
    return count;
}

const RfDialect *rf_dialect_guess(const char *text)
{
    g_auto(GStrv) lines = g_strsplit(text, "\n", LINES_TO_GUESS_FROM);
    const RfDialect *best = &rf_dialect_mathematics;
    size_t most = 0;
    for (size_t i = 0; i < G_N_ELEMENTS(dialects); i++) {
        const size_t count = count_typical_lines(dialects[i], lines);
        if (count > most) {
            best = dialects[i];
            most = count;
        }
    }
    return best;
}
