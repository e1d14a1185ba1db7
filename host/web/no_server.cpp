#include "host/web/server.hpp"

namespace peaceable {

void serve_page(const PageSettings& /*settings*/,
                const std::function<void(const std::string&)>& /*on_listening*/,
                const Cancelled& /*stopped*/) {
  throw FaultError("this build has no web page: install cpp-httplib, and rebuild");
}

}  // namespace peaceable
