// Plots as the bytes of a file.
#pragma once

#include <filesystem>

#include "peaceable/publish/figure.hpp"

namespace peaceable {

// Throws InputError unless it ends in .svg, .png or .tex.
void require_plot_name(const std::filesystem::path& name);
// In the format that the name asks for. Throws FaultError for a PNG if the build has no font.
std::string plot_file(const std::vector<Figure>& figures, const std::filesystem::path& name);

}  // namespace peaceable
