// What the page can ask for (docs/web.md), apart from HTTP.
#pragma once

#include "host/web/live_search.hpp"
#include "host/web/record_list.hpp"
#include "host/web/server.hpp"

namespace peaceable {

struct Reply {
  std::string body;
  std::string type = "application/json";
  int status = 200;
};

Reply error_reply(int status, const std::string& message);

class Api {
 public:
  explicit Api(const PageSettings& settings)
      : records_(settings.store), search_(settings.hardware, settings.warn) {}

  // Bad input gets an error reply. Both may be called from several threads.
  Reply get(const std::string& name);
  Reply post(const std::string& name, const std::string& body);

 private:
  RecordList records_;
  LiveSearch search_;
};

}  // namespace peaceable
