// The files of host/web/page, which the build puts into the program.
#pragma once

#include <string_view>

namespace peaceable::embedded {

extern const std::string_view kHtml;
extern const std::string_view kCss;
extern const std::string_view kApp;
extern const std::string_view kBoardView;
extern const std::string_view kPlayer;
extern const std::string_view kRecords;
extern const std::string_view kServer;

}  // namespace peaceable::embedded
