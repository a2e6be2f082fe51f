#include "weather/download/http.hpp"

#include <thread>

#include <curl/curl.h>

namespace keelway {
namespace {

using Clock = std::chrono::steady_clock;

Clock::time_point after(Duration wait) {
  return Clock::now() + std::chrono::milliseconds(std::lround(1000 * wait.si()));
}

}  // namespace

struct HttpClient::Answer {
  const HttpClient* client = nullptr;
  std::size_t most_bytes = 0;
  std::string bytes;
  CURLcode code = CURLE_OK;
  long status = 0;
  curl_off_t retry_after = 0;
};

HttpClient::HttpClient(Courtesy courtesy, Progress progress)
    : courtesy_(courtesy), progress_(std::move(progress)), curl_(curl_easy_init(), curl_easy_cleanup) {
  if (!curl_) throw Error("libcurl cannot be started");
  curl_easy_setopt(curl_.get(), CURLOPT_USERAGENT, "Keelway");
  curl_easy_setopt(curl_.get(), CURLOPT_PROTOCOLS_STR, "http,https");
  curl_easy_setopt(curl_.get(), CURLOPT_NOSIGNAL, 1L);
  curl_easy_setopt(curl_.get(), CURLOPT_NOPROGRESS, 0L);
  // A satellite link is slow, so only one that has stopped counts as failed.
  curl_easy_setopt(curl_.get(), CURLOPT_CONNECTTIMEOUT, 60L);
  curl_easy_setopt(curl_.get(), CURLOPT_LOW_SPEED_LIMIT, 1L);
  curl_easy_setopt(curl_.get(), CURLOPT_LOW_SPEED_TIME, 120L);
}

void HttpClient::wait_until(Clock::time_point time) const {
  do {
    progress_.report(stage_, done_);
    std::this_thread::sleep_until(std::min(time, after(seconds(0.1))));
  } while (Clock::now() < time);
}

HttpClient::Answer HttpClient::request(const std::string& url, std::size_t most_bytes, std::optional<ByteRange> range) {
  wait_until(next_request_);
  Answer answer{this, most_bytes};
  const curl_write_callback keep = [](char* bytes, std::size_t, std::size_t count, void* into) -> std::size_t {
    Answer& own = *static_cast<Answer*>(into);
    own.bytes.append(bytes, count);
    return own.bytes.size() <= own.most_bytes ? count : 0;
  };
  const curl_xferinfo_callback report = [](void* into, curl_off_t, curl_off_t, curl_off_t, curl_off_t) {
    const HttpClient& client = *static_cast<Answer*>(into)->client;
    try {
      client.progress_.report(client.stage_, client.done_);
      return 0;
    } catch (const Cancelled&) {
      return 1;
    }
  };
  const std::string bytes = range ? fmt::format("{}-{}", range->first, range->first + range->count - 1) : "";
  curl_easy_setopt(curl_.get(), CURLOPT_URL, url.c_str());
  curl_easy_setopt(curl_.get(), CURLOPT_RANGE, range ? bytes.c_str() : nullptr);
  curl_easy_setopt(curl_.get(), CURLOPT_WRITEFUNCTION, keep);
  curl_easy_setopt(curl_.get(), CURLOPT_WRITEDATA, &answer);
  curl_easy_setopt(curl_.get(), CURLOPT_XFERINFOFUNCTION, report);
  curl_easy_setopt(curl_.get(), CURLOPT_XFERINFODATA, &answer);
  answer.code = curl_easy_perform(curl_.get());
  if (answer.code == CURLE_ABORTED_BY_CALLBACK) throw Cancelled();
  curl_easy_getinfo(curl_.get(), CURLINFO_RESPONSE_CODE, &answer.status);
  curl_easy_getinfo(curl_.get(), CURLINFO_RETRY_AFTER, &answer.retry_after);
  next_request_ = after(courtesy_.pause);
  return answer;
}

std::optional<std::string> HttpClient::get(const std::string& url, std::size_t most_bytes,
                                           std::optional<ByteRange> range) {
  std::string kept;
  Duration wait = courtesy_.first_wait;
  for (int failures = 0;;) {
    const Answer answer = request(url, most_bytes, range);
    // NOMADS answers 403 for a folder that does not exist yet.
    if (answer.status == 404 || answer.status == 403) return std::nullopt;
    const bool sent = answer.status == (range ? 206 : 200);
    if (range && answer.status == 200) throw Error("{}: the server will not send a part of the file", url);
    if (answer.code == CURLE_WRITE_ERROR && sent) throw Error("{}: the server sends far more than was asked for", url);
    if (sent && answer.code == CURLE_OK) return kept + answer.bytes;
    if (sent && range && !answer.bytes.empty() && answer.bytes.size() < range->count) {
      kept += answer.bytes;
      range = {range->first + answer.bytes.size(), range->count - answer.bytes.size()};
      continue;
    }
    // NOMADS redirects a client that has asked too often.
    const bool may_pass = answer.code != CURLE_OK || answer.status == 302 || answer.status == 408 ||
                          answer.status == 429 || answer.status >= 500;
    if (!may_pass || ++failures >= courtesy_.attempts) {
      throw Error("{}: {}", url,
                  answer.code != CURLE_OK ? curl_easy_strerror(answer.code)
                                          : fmt::format("the server answers with status {}", answer.status));
    }
    next_request_ =
        after(std::max({wait, courtesy_.pause, seconds(std::min(static_cast<double>(answer.retry_after), 600.0))}));
    wait = 2 * wait;
  }
}

}  // namespace keelway
