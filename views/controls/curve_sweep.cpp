#include "views/controls/curve_sweep.hpp"

#include "core/lessons/curve.hpp"
#include "views/common/text.hpp"
#include "views/document/contents.hpp"
#include "views/document/document.hpp"
#include "views/session/session.hpp"

#include <algorithm>
#include <atomic>
#include <future>

namespace axon::views {
namespace {

Apparatus apparatusOf(const Session& session) {
    const Document& document = session.document();
    Apparatus apparatus{document.model(), document.extras().request, document.contents().patterns};
    SetupRequest& request = apparatus.request;
    request.patterns = document.contents().loadedFile;
    request.seed = session.frame()->seed;
    std::erase_if(request.paramSets,
                  [&](const std::string& set) { return std::ranges::count(document.chosenSets(), set) == 0; });
    return apparatus;
}

} // namespace

struct CurveSweep::Job {
    std::atomic<double> done = 0;
    std::atomic<bool> goesOn = true;
    std::future<std::optional<Log>> result; // last, since its destructor waits for the thread

    [[nodiscard]] bool isAtWork() const {
        return result.wait_for(std::chrono::seconds(0)) != std::future_status::ready;
    }
};

CurveSweep::CurveSweep(Session& session, QObject* parent) : QObject(parent), session_(session) {
    constexpr int pollMilliseconds = 30;
    timer_.setInterval(pollMilliseconds);
    connect(&timer_, &QTimer::timeout, this, &CurveSweep::poll);
}

CurveSweep::~CurveSweep() {
    cancel();
}

void CurveSweep::start(const Curve& curve) {
    cancel();
    auto job = std::make_unique<Job>();
    job->result = std::async(std::launch::async, [own = job.get(), curve, apparatus = apparatusOf(session_)] {
        return drawCurve(curve, apparatus, [own](double done) {
            own->done = done;
            return own->goesOn.load();
        });
    });
    job_ = std::move(job);
    timer_.start();
}

void CurveSweep::cancel() {
    if (job_) {
        job_->goesOn = false;
        cancelled_.push_back(std::move(job_));
    }
}

void CurveSweep::poll() {
    std::erase_if(cancelled_, [](const auto& job) { return !job->isAtWork(); });
    if (!job_) {
        if (cancelled_.empty()) {
            timer_.stop();
        }
        return;
    }
    if (job_->isAtWork()) {
        emit progressed(job_->done);
        return;
    }
    const std::unique_ptr<Job> job = std::move(job_);
    std::optional<Log> numbers;
    try {
        numbers = job->result.get();
    } catch (const std::bad_alloc&) {
        emit failed(tr("there is not enough memory"));
    } catch (const std::exception& error) {
        emit failed(toQt(error.what()));
    }
    if (numbers) {
        emit finished(*numbers);
    }
}

} // namespace axon::views
