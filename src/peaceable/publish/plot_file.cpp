#include "peaceable/publish/plot_file.hpp"

#include "peaceable/publish/figure_pixels.hpp"
#include "peaceable/publish/picture_file.hpp"
#include "peaceable/text/text.hpp"

namespace peaceable {

void require_plot_name(const std::filesystem::path& name) {
  const std::string extension = lower_case(name.extension().string());
  if (extension != ".svg" && extension != ".png" && extension != ".tex")
    throw InputError("--plot writes SVG, PNG or TikZ: name a .svg, .png or .tex file");
}

std::string plot_file(const std::vector<Figure>& figures, const std::filesystem::path& name) {
  require_plot_name(name);
  const std::string extension = lower_case(name.extension().string());
  if (extension == ".png") return encode_png(figure_pixels(figures));
  return extension == ".tex" ? figures_tikz(figures) : figures_svg(figures);
}

}  // namespace peaceable
