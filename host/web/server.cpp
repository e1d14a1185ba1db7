#include "host/web/server.hpp"

#include <fmt/format.h>
#include <httplib.h>

#include <cstring>

#include "host/web/api.hpp"
#include "host/web/page.hpp"

namespace peaceable {
namespace {

constexpr const char* kLoopback = "127.0.0.1";
constexpr size_t kMaxRequestBytes = size_t{2} << 20U;

// Any port will do, as a tunnel may have its own.
bool is_loopback_name(std::string_view host) {
  const size_t end = host.find_last_not_of("0123456789");
  if (end != std::string_view::npos && host[end] == ':') host = host.substr(0, end);
  return host == "localhost" || host == kLoopback || host == "[::1]";
}

// It takes as long wherever the two differ.
bool is_same_secret(std::string_view given, std::string_view secret) {
  int differences = given.size() == secret.size() ? 0 : 1;
  for (size_t i = 0; i < std::min(given.size(), secret.size()); ++i) differences |= given[i] ^ secret[i];
  return differences == 0;
}

// There is no cookie, as a browser would send it to every other user's port too. So the page's scripts and
// style, which hold nothing of the owner's, are served to anyone.
bool is_admitted(const httplib::Request& request, const std::string& token) {
  const bool is_page_part = request.method == "GET" &&
                            (request.path.ends_with(".js") || request.path.ends_with(".css")) &&
                            !request.path.starts_with("/api/");
  return token.empty() || is_page_part || is_same_secret(request.get_param_value("token"), token) ||
         is_same_secret(request.get_header_value("Authorization"), "token " + token);
}

// Decided on the headers, before any body is read.
std::optional<Reply> refusal(const httplib::Request& request, const std::string& token) {
  const std::string host = request.get_header_value("Host");
  if (request.get_header_value_count("Host") != 1 || !is_loopback_name(host))
    return error_reply(403, "foreign Host");
  if (request.has_header("Origin") && request.get_header_value("Origin") != "http://" + host)
    return error_reply(403, "foreign Origin");
  if (!is_admitted(request, token))
    return error_reply(403,
                       "no token, or a wrong one: open the whole address that `peaceable serve` printed");
  if (request.method == "GET" || request.method == "HEAD") return std::nullopt;
  if (request.method != "POST") return error_reply(405, "only GET and POST are served");
  // The size limit can be held only for a plain body of stated length.
  if (!request.has_header("Content-Length") || request.has_header("Transfer-Encoding") ||
      request.has_header("Content-Encoding")) {
    return error_reply(411, "a request must state its length, and not be encoded");
  }
  if (!request.get_header_value("Content-Type").starts_with("application/json"))
    return error_reply(415, "requests are JSON");
  return std::nullopt;
}

void send(const Reply& reply, httplib::Response& response) {
  response.status = reply.status;
  // The library compresses the exact types that it knows, with Brotli at its slowest; a parameter keeps it
  // from that.
  response.set_content(reply.body,
                       reply.type == "application/json" ? "application/json; charset=utf-8" : reply.type);
}

void add_routes(httplib::Server& server, Api& api) {
  const auto add_file = [&](const char* path, std::string_view text, const char* type) {
    server.Get(path, [=](const httplib::Request&, httplib::Response& response) {
      send({std::string(text), type}, response);
    });
  };
  add_file("/", embedded::kHtml, "text/html; charset=utf-8");
  add_file("/style.css", embedded::kCss, "text/css");
  add_file("/app.js", embedded::kApp, "text/javascript");
  add_file("/board_view.js", embedded::kBoardView, "text/javascript");
  add_file("/player.js", embedded::kPlayer, "text/javascript");
  add_file("/records.js", embedded::kRecords, "text/javascript");
  add_file("/server.js", embedded::kServer, "text/javascript");
  server.Get("/api/([a-z.]{1,20})", [&](const httplib::Request& request, httplib::Response& response) {
    send(api.get(request.matches[1]), response);
  });
  server.Post("/api/([a-z]{1,20})", [&](const httplib::Request& request, httplib::Response& response) {
    send(api.post(request.matches[1], request.body), response);
  });
}

void add_guards(httplib::Server& server, const std::string& token) {
  server.set_payload_max_length(kMaxRequestBytes);
  // On a kept connection, the unread body of a refused request would pass for the next request.
  server.set_keep_alive_max_count(1);
  server.set_keep_alive_timeout(1);
  server.set_tcp_nodelay(true);
  // The library's default, SO_REUSEPORT, would quietly share a port that is in use.
  server.set_socket_options([](socket_t socket) {
    const int yes = 1;
    setsockopt(socket, SOL_SOCKET, SO_REUSEADDR, &yes, sizeof yes);
  });
  server.set_default_headers(
      {{"Content-Security-Policy", "default-src 'self'; img-src 'self' data:; frame-ancestors 'none'"},
       {"Cross-Origin-Resource-Policy", "same-origin"},
       {"Referrer-Policy", "same-origin"},
       {"X-Content-Type-Options", "nosniff"},
       {"Cache-Control", "no-store"}});
  server.set_pre_routing_handler([token](const httplib::Request& request, httplib::Response& response) {
    const std::optional<Reply> refused = refusal(request, token);
    if (refused) send(*refused, response);
    return refused ? httplib::Server::HandlerResponse::Handled : httplib::Server::HandlerResponse::Unhandled;
  });
  server.set_error_handler([](const httplib::Request&, httplib::Response& response) {
    if (!response.body.empty()) return;
    send(error_reply(response.status, response.status == 413 ? "the request is larger than 2 MiB"
                                                             : "no such route, or a malformed request"),
         response);
  });
}

}  // namespace

void serve_page(const PageSettings& settings, const std::function<void(const std::string&)>& on_listening,
                const Cancelled& stopped) {
  Api api(settings);
  httplib::Server server;
  const std::string token = settings.no_token ? "" : unique_name() + unique_name();
  add_guards(server, token);
  add_routes(server, api);

  const int port = settings.port == 0                              ? server.bind_to_any_port(kLoopback)
                   : server.bind_to_port(kLoopback, settings.port) ? settings.port
                                                                   : -1;
  if (port < 0) {
    throw FaultError(fmt::format("cannot listen on port {}: {}; choose another with --port", settings.port,
                                 errno == EADDRINUSE ? "it is already in use" : std::strerror(errno)));
  }
  on_listening(fmt::format("http://{}:{}/{}", kLoopback, port, token.empty() ? "" : "?token=" + token));
  const std::jthread watcher([&](const std::stop_token& done) {
    for (; !done.stop_requested(); std::this_thread::sleep_for(std::chrono::milliseconds(50))) {
      if (stopped() && server.is_running()) return server.stop();
    }
  });
  server.listen_after_bind();
  if (!stopped()) throw FaultError("the server stopped listening");
}

}  // namespace peaceable
