#include "peaceable/publish/picture_file.hpp"

#include <fmt/format.h>
#include <png.h>

#include "peaceable/board/checker.hpp"
#include "peaceable/constructions/stripes.hpp"
#include "peaceable/text/text.hpp"

namespace peaceable {
std::string encode_png(const Pixels& pixels) {
  png_image image{};
  image.version = PNG_IMAGE_VERSION;
  image.width = pixels.width;
  image.height = pixels.height;
  image.format = PNG_FORMAT_RGB;
  std::string bytes(PNG_IMAGE_PNG_SIZE_MAX(image), '\0');
  png_alloc_size_t size = bytes.size();
  if (png_image_write_to_memory(&image, bytes.data(), &size, 0, pixels.rgb.data(), 0, nullptr) == 0) {
    throw FaultError(std::string("libpng: ") + static_cast<const char*>(image.message));
  }
  bytes.resize(size);
  return bytes;
}

Position picture_of(const Certificate& certificate) {
  constexpr int kPatternSide = 511;
  const Colouring& colouring = certificate.colouring();
  return position_of(colouring.board.is_pattern()
                         ? lay_stripes(colouring, side_to_draw(colouring, kPatternSide), {})
                         : colouring);
}

std::string picture_file(const Position& position, std::string extension) {
  extension = lower_case(extension);
  if (extension == ".svg") return draw_svg(position);
  if (extension == ".png") return encode_png(draw_pixels(position));
  if (extension == ".tex") return draw_tikz(position);
  if (extension == ".txt") return draw_text(position);
  throw InputError(fmt::format("cannot draw to '{}': name a .svg, .png, .tex or .txt file", extension));
}

}  // namespace peaceable
