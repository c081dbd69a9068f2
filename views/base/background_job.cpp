#include "views/base/background_job.hpp"

#include "core/compute/interruption.hpp"
#include "views/base/text.hpp"

#include <QFutureWatcher>
#include <QProgressBar>
#include <QtConcurrent/QtConcurrentRun>

#include <utility>

namespace axon::views {

constexpr int progressSteps = 1'000'000; // a future counts its progress in whole numbers

QString failureOf(const std::function<void()>& action) {
    try {
        action();
        return {};
    } catch (const std::bad_alloc&) {
        return QObject::tr("there is not enough memory");
    } catch (const std::exception& error) {
        return toQt(error.what());
    }
}

BackgroundJob::BackgroundJob(QObject* parent) : QObject(parent), watcher_(new QFutureWatcher<Finish>(this)) {
    thread_.setMaxThreadCount(1);
    connect(watcher_, &QFutureWatcherBase::progressValueChanged, this,
            [this](int done) { emit progressed(1.0 * done / progressSteps); });
    connect(watcher_, &QFutureWatcherBase::resultReadyAt, this,
            [this] { emit ended(failureOf([this] { finish(); })); });
}

BackgroundJob::~BackgroundJob() {
    cancel();
    thread_.waitForDone();
}

void BackgroundJob::launch(Work work) {
    cancel();
    const std::stop_token stop = stop_.get_token();
    const auto deliver = [this, stop](const Finish& step) {
        const auto unlessCancelled = [stop, step] {
            if (!stop.stop_requested()) {
                step();
            }
        };
        QMetaObject::invokeMethod(this, unlessCancelled, Qt::QueuedConnection);
    };
    // Shared, since Qt would copy it. It is let go before the result is out, as it may hold a lock on a file.
    const auto run = [stop, deliver,
                      held = std::make_shared<Work>(std::move(work))](QPromise<Finish>& promise) {
        const auto proceed = [&](double share) {
            promise.setProgressValue(static_cast<int>(share * progressSteps));
            return !stop.stop_requested();
        };
        Finish result;
        try {
            const Interruptible interruptible(stop);
            result = std::exchange(*held, {})({proceed, deliver, stop});
        } catch (...) {
            result = [failure = std::current_exception()] { std::rethrow_exception(failure); };
        }
        promise.addResult(std::move(result));
    };
    isRunning_ = true;
    watcher_->setFuture(QtConcurrent::run(&thread_, run));
}

void BackgroundJob::cancel() {
    if (std::exchange(isRunning_, false)) {
        std::exchange(stop_, {}).request_stop();
        watcher_->cancel();
        watcher_->setFuture({}); // this also drops the signals that are on their way
    }
}

void BackgroundJob::showProgressIn(QProgressBar& bar) const {
    connect(this, &BackgroundJob::progressed, &bar,
            [&bar](double share) { bar.setValue(qRound(share * bar.maximum())); });
}

bool BackgroundJob::waitFor(QDeadlineTimer deadline) {
    return isRunning_ && thread_.waitForDone(static_cast<int>(deadline.remainingTime()));
}

void BackgroundJob::finish() {
    const Finish last = watcher_->future().takeResult();
    watcher_->setFuture({});
    isRunning_ = false;
    if (last) {
        last();
    }
}

} // namespace axon::views
