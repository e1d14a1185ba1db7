#include "host/cli/manual.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "peaceable/text/text.hpp"

namespace peaceable {
namespace {

std::string heading(const Option& option) {
  const std::string names = fmt::format("{}", fmt::join(split_at(option.names, ",", true), ", "));
  return option.is_flag || option.is_positional() ? names : names + " " + option.value;
}

std::string roff(std::string_view text) {
  std::string escaped = "\\&";
  for (const char c : text) escaped += c == '-' ? "\\-" : c == '\\' ? "\\e" : std::string(1, c);
  return escaped;
}

// Its choices, or the words of a value such as "torus|grid".
std::vector<std::string_view> words_for(const Option& option) {
  if (option.value.find('|') != std::string::npos) return split_at(option.value, "|", true);
  return {option.choices.begin(), option.choices.end()};
}

}  // namespace

std::string usage(const Command& command) {
  std::string line = "peaceable " + command.name();
  for (const Option& option : command.options()) {
    const std::string name = option.names.substr(0, option.names.find(',')) + (option.is_list ? "..." : "");
    if (option.is_positional()) {
      line += option.is_required ? " " + name : " [" + name + "]";
    } else if (option.is_required) {
      line += " " + name + " " + option.value;
    }
  }
  return line + " [OPTIONS]";
}

std::string explanation(const Option& option) {
  return option.choices.empty() ? option.help
                                : fmt::format("{}: {}", option.help, fmt::join(option.choices, ", "));
}

std::string man_page(const std::vector<Command>& commands, const std::string& version) {
  std::string text = fmt::format(
      ".TH PEACEABLE 1 \"\" \"peaceable {}\"\n.SH NAME\npeaceable \\- {}\n.SH SYNOPSIS\n.B "
      "peaceable\nCOMMAND [OPTIONS]\n"
      ".SH DESCRIPTION\n{}An option's default is in brackets.\n.SH COMMANDS\n",
      version, lower_case(kPurpose), kProblem);
  for (const Command& command : commands) {
    text += fmt::format(".SS {}\n{}.\n", roff(usage(command)), roff(command.summary()));
    for (const Option& option : command.options())
      text += fmt::format(".TP\n\\fB{}\\fR\n{}\n", roff(heading(option)), roff(explanation(option)));
    text += ".PP\n.EX\n";
    for (const std::string& example : command.examples())
      text += roff("peaceable " + command.name() + " " + example) + "\n";
    text += ".EE\n";
  }
  return text +
         ".SH EXIT STATUS\n0 when done, 1 if a check failed or a target was missed, 2 for bad input, 3 if a "
         "device or the\n"
         "file system failed, and 128 plus the signal's number after a clean stop.\n"
         ".SH SEE ALSO\nThe manual, in share/doc/peaceable under the same prefix as the program.\n";
}

std::string bash_completion(const std::vector<Command>& commands) {
  std::vector<std::string> names;
  std::ranges::transform(commands, std::back_inserter(names), &Command::name);
  std::string values;
  std::string words;
  for (const Command& command : commands) {
    std::vector<std::string_view> flags = {"--help"};
    std::vector<std::string_view> first;
    for (const Option& option : command.options()) {
      if (option.is_positional()) {
        if (first.empty()) first = words_for(option);
        continue;
      }
      flags.push_back(option.names);
      if (!option.is_flag)
        values += fmt::format("    '{} {}') words='{}' ;;\n", command.name(), option.names,
                              fmt::join(words_for(option), " "));
    }
    if (command.name() == "help") first.assign(names.begin(), names.end());
    if (!first.empty())
      values += fmt::format("    '{0} {0}') words='{1}' ;;\n", command.name(), fmt::join(first, " "));
    words += fmt::format("      {}) words='{}' ;;\n", command.name(), fmt::join(flags, " "));
  }
  return fmt::format(R"bash(# shellcheck shell=bash
_peaceable() {{
  local word=${{COMP_WORDS[COMP_CWORD]}} words=''
  case "${{COMP_WORDS[1]}} ${{COMP_WORDS[COMP_CWORD - 1]}}" in
{}  esac
  if ((COMP_CWORD == 1)); then
    words='{} --help --version'
  elif [[ $word == -* ]]; then
    case ${{COMP_WORDS[1]}} in
{}    esac
  fi
  mapfile -t COMPREPLY < <(compgen -W "$words" -- "$word")
}}
complete -o default -F _peaceable peaceable
)bash",
                     values, fmt::join(names, " "), words);
}

}  // namespace peaceable
