// A table for a paper: one that breaks across pages, with the sources as notes.
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <span>

#include "peaceable/publish/columns.hpp"
#include "peaceable/publish/latex.hpp"
#include "peaceable/text/text.hpp"

namespace peaceable {
namespace {

constexpr size_t kRowsPerPage = 40;

// Plain LaTeX cannot be relied on for characters outside ASCII.
std::string latex_text(std::string_view text) {
  std::string escaped;
  while (!text.empty()) {
    const char32_t c = pop_code_point(text);
    if (c >= 0x7f) {
      escaped += '?';
    } else if (std::string_view("\\{}$&#^_~%<>|[]*\"").find(static_cast<char>(c)) != std::string_view::npos) {
      escaped += fmt::format("\\texttt{{\\char{}}}", static_cast<int>(c));
    } else {
      escaped += static_cast<char>(c);
    }
  }
  return escaped;
}

bool is_bold(const TableRow& row) {
  return row.is_new_record() ||
         (row.published && row.value() > row.published->value && row.standing() == "best known");
}

// A column that is the same in every row, or the same as the values, says nothing.
std::vector<Column> telling_columns(const std::vector<TableRow>& rows, bool compact) {
  std::vector<Column> columns = compact
                                    ? columns_named({"board", "armies", "n", "value", "published"})
                                    : columns_named({"board", "armies", "n", "value", "density", "published",
                                                     "best_known", "upper_bound", "status", "source"});
  std::erase_if(columns, [&](const Column& column) {
    const auto everywhere = [&](const auto& test) { return std::ranges::all_of(rows, test); };
    if (column.name == "n" || column.name == "value") return false;
    if (column.name == "armies" && everywhere([](const TableRow& row) { return row.board.armies == 2; }))
      return true;
    if (column.name == "best_known" &&
        everywhere([](const TableRow& row) { return row.standing() == "best known"; }))
      return true;
    const auto cell = column.name == "source" ? credits_of : column.cell;
    return rows.size() > 1 && everywhere([&](const TableRow& row) { return cell(row) == cell(rows[0]); });
  });
  return columns;
}

// A paper that does not load longtable gets a tabular for each page of rows. The first line is the titles.
std::string long_table(const std::string& alignment, const std::vector<std::vector<std::string>>& lines) {
  std::string text = fmt::format(R"(\begingroup\footnotesize\setlength{{\tabcolsep}}{{3.5pt}}
\def\pqtitles{{\toprule {1} \\ \midrule}}
\ifdefined\longtable
\def\pqbegin{{\begin{{longtable}}{{{0}}}\pqtitles\endhead\bottomrule\endfoot}}
\def\pqbreak{{}}\def\pqend{{\end{{longtable}}}}
\else
\def\pqbegin{{\begin{{center}}\begin{{tabular}}{{{0}}}\pqtitles}}
\def\pqbreak{{\pqend\pqbegin}}\def\pqend{{\bottomrule\end{{tabular}}\end{{center}}}}
\fi
\pqbegin
)",
                                 alignment, fmt::join(lines[0], " & "));
  for (size_t i = 1; i < lines.size(); ++i)
    text += fmt::format("{} \\\\\n{}", fmt::join(lines[i], " & "),
                        i % kRowsPerPage == 0 && i + 1 < lines.size() ? "\\pqbreak\n" : "");
  return text + "\\pqend\\endgroup\n";
}

class LatexTable {
 public:
  LatexTable(const std::vector<TableRow>& rows, const TableStyle& style)
      : rows_(rows),
        columns_(style.columns.empty() ? telling_columns(rows, style.compact) : columns_named(style.columns)),
        stars_(!has("status")),
        groups_(style.compact ? std::clamp<size_t>(12 / columns_.size(), 2, 5) : 1) {
    for (const TableRow& row : rows) {
      const std::string source = has("source") ? credits_of(row) : row.published ? row.published->source : "";
      if (!source.empty() && std::ranges::count(sources_, source) == 0) sources_.push_back(source);
    }
  }

  std::string text() const {
    std::string body;
    // A paper that does not load booktabs gets plain rules.
    for (const char* rule : {"top", "mid", "bottom"})
      body += fmt::format("\\providecommand{{\\{}rule}}{{\\hline}}\n", rule);
    const bool is_long = groups_ == 1 && rows_.size() > kRowsPerPage;
    const size_t step = is_long ? rows_.size() : groups_ * kRowsPerPage;
    for (size_t first = 0; first == 0 || first < rows_.size(); first += step)
      body += tabular(rows_.subspan(first, std::min(step, rows_.size() - first)));
    return latex_file(fmt::format("\\IfFileExists{{booktabs.sty}}{{\\usepackage{{booktabs}}}}{{}}{}",
                                  is_long ? "\\usepackage{longtable}" : ""),
                      body + notes());
  }

 private:
  bool has(const std::string& name) const { return std::ranges::count(columns_, name, &Column::name) > 0; }

  std::string cell(const TableRow& row, const Column& column) const {
    std::string content = column.cell(row);
    if (column.name == "source") {
      const auto source = std::ranges::find(sources_, credits_of(row));
      return source == sources_.end() ? "" : fmt::format("({})", source - sources_.begin() + 1);
    }
    if (!column.numeric) return latex_text(printable(content));
    if (content.starts_with('-')) return "$" + content + "$";
    if (column.name != "value") return content;
    return (is_bold(row) ? "\\textbf{" + content + "}" : content) +
           (stars_ && row.is_proved() ? "\\rlap{$^*$}" : "");
  }

  // The sizes run down each group of columns in turn.
  std::string tabular(std::span<const TableRow> rows) const {
    const size_t height = std::max<size_t>(1, (rows.size() + groups_ - 1) / groups_);
    std::string alignment;
    std::vector<std::vector<std::string>> lines(std::min(height, rows.size()) + 1);
    for (size_t first = 0; first == 0 || first < rows.size(); first += height) {
      const std::span<const TableRow> group = rows.subspan(first, std::min(height, rows.size() - first));
      if (first > 0) alignment += "@{\\qquad}";
      for (const Column& column : columns_) {
        if (first > 0 &&
            std::ranges::all_of(group, [&](const TableRow& row) { return cell(row, column).empty(); }))
          continue;
        alignment += column.numeric ? 'r' : 'l';
        lines[0].push_back(column.name == "n" ? "$n$" : column.title());
        for (size_t i = 0; i + 1 < lines.size(); ++i)
          lines[i + 1].push_back(i < group.size() ? cell(group[i], column) : "");
      }
    }
    if (height > kRowsPerPage) return long_table(alignment, lines);
    std::string text = "\\begin{center}\\footnotesize\\setlength{\\tabcolsep}{3.5pt}\n\\begin{tabular}{" +
                       alignment + "}\n\\toprule\n";
    for (const std::vector<std::string>& line : lines)
      text += fmt::format("{} \\\\\n{}", fmt::join(line, " & "), &line == lines.data() ? "\\midrule\n" : "");
    return text + "\\bottomrule\n\\end{tabular}\n\\end{center}\n";
  }

  std::string notes() const {
    std::string text;
    if (has("value") && std::ranges::any_of(rows_, is_bold))
      text += "Bold values are new records: they beat the published value, or else the best known.\n";
    if (has("value") && stars_ && std::ranges::any_of(rows_, &TableRow::is_proved))
      text += "$^*$Proved optimal.\n";
    std::vector<std::string> own_proofs;
    for (const TableRow& row : rows_) {
      if (row.is_proved() && row.upper_bound.value().source == kOwnProof)
        own_proofs.push_back(size_name(row.board));
    }
    if (!has("source") && !own_proofs.empty())
      text += fmt::format("At $n = {}$: {}.\n", fmt::join(own_proofs, ", "), kOwnProof);
    for (size_t i = 0; has("source") && i < sources_.size(); ++i)
      text += fmt::format("({})~{}.\n", i + 1, latex_text(sources_[i]));
    if (!has("source") && !sources_.empty())
      text +=
          fmt::format("Published values: {}.\n", latex_text(fmt::format("{}", fmt::join(sources_, "; "))));
    return text.empty() ? "" : "{\\footnotesize\\noindent\n" + text + "\\par}\n";
  }

  std::span<const TableRow> rows_;
  std::vector<Column> columns_;
  bool stars_;
  size_t groups_;
  std::vector<std::string> sources_;
};

}  // namespace

std::string latex_table(const std::vector<TableRow>& rows, const TableStyle& style) {
  return LatexTable(rows, style).text();
}

}  // namespace peaceable
