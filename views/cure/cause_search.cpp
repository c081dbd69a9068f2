#include "views/cure/cause_search.hpp"

#include "views/common/text.hpp"
#include "views/document/document.hpp"
#include "views/session/session.hpp"

#include <atomic>

namespace axon::views {

struct CauseSearch::Job {
    DiagnosisOptions options;
    std::atomic<double> done = 0;
    std::atomic<bool> goesOn = true;
    std::future<std::optional<Diagnosis>> result; // last, since its destructor waits for the thread

    [[nodiscard]] bool isAtWork() const {
        return result.valid() && result.wait_for(std::chrono::seconds(0)) != std::future_status::ready;
    }
};

CauseSearch::CauseSearch(Session& session, QObject* parent) : QObject(parent), session_(session) {
    constexpr int pollMilliseconds = 50;
    timer_.setInterval(pollMilliseconds);
    connect(&timer_, &QTimer::timeout, this, &CauseSearch::poll);
}

CauseSearch::~CauseSearch() {
    cancel();
}

void CauseSearch::start(const HealthThresholds& thresholds) {
    cancel();
    job_ = std::make_unique<Job>();
    job_->options.thresholds = thresholds;
    timer_.start();
}

void CauseSearch::cancel() {
    if (job_) {
        job_->goesOn = false;
        cancelled_.push_back(std::move(job_));
    }
}

void CauseSearch::launch() {
    const auto setup = std::make_shared<Setup>();
    auto fetched = session_.runner().post([setup](Simulation& simulation) { *setup = simulation.setup(); });
    job_->result = std::async(std::launch::async, [job = job_.get(), setup, fetched = fetched.share()] {
        fetched.get();
        return diagnose(*setup, job->options, [job](double done) {
            job->done = done;
            return job->goesOn.load();
        });
    });
}

void CauseSearch::poll() {
    std::erase_if(cancelled_, [](const auto& job) { return !job->isAtWork(); });
    if (!job_) {
        if (cancelled_.empty()) {
            timer_.stop();
        }
    } else if (!job_->result.valid()) {
        // Until then the simulation's set-up is an edit behind.
        if (!session_.document().isBusy()) {
            launch();
        }
    } else if (job_->isAtWork()) {
        emit progressed(job_->done);
    } else {
        deliver();
    }
}

void CauseSearch::deliver() {
    const std::unique_ptr<Job> job = std::move(job_);
    std::optional<Diagnosis> diagnosis;
    try {
        diagnosis = job->result.get();
    } catch (const std::bad_alloc&) {
        emit failed(tr("there is not enough memory"));
    } catch (const std::exception& error) {
        emit failed(toQt(error.what()));
    }
    if (diagnosis) {
        emit finished(*diagnosis);
    }
}

} // namespace axon::views
