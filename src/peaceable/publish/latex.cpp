#include "peaceable/publish/latex.hpp"

namespace peaceable {

std::string latex_file(const std::string& preamble, const std::string& body) {
  // \begin{document} turns \@nodocument into \relax.
  return "% Compile this file alone, or \\input it.\n"
         "\\expandafter\\ifx\\csname @nodocument\\endcsname\\relax\\def\\peaceableend{}\\else\n"
         "\\documentclass{article}\\usepackage[margin=15mm]{geometry}" +
         preamble + "\\pagestyle{empty}\\def\\peaceableend{\\end{document}}\\begin{document}\\fi\n" + body +
         "\\peaceableend\n";
}

}  // namespace peaceable
