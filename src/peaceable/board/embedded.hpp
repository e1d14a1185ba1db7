// The files of src/data, which the build puts into the library.
#pragma once

#include <string_view>

namespace peaceable::embedded {

extern const std::string_view kPattern;
extern const std::string_view kBands;
extern const std::string_view kPublished;
extern const std::string_view kProved;
extern const std::string_view kProvedGrid;
extern const std::string_view kProvedGeneral;
extern const std::string_view kRecordValues;

}  // namespace peaceable::embedded
