#include "core/sim/runner.hpp"

#include "core/sim/checkpoint.hpp"
#include "core/sim/frame_builder.hpp"
#include "core/sim/pace.hpp"
#include "core/sim/run_book.hpp"

#include <condition_variable>
#include <deque>
#include <thread>
#include <utility>

namespace axon {

class Runner::Loop {
public:
    using Command = std::function<void(Loop&)>;

    explicit Loop(Setup setup)
        : simulation(std::move(setup)), history(simulation), frames(simulation, history) {
        publish();
        thread_ = std::thread([this] { serve(); });
    }
    ~Loop() {
        send([](Loop& loop) { loop.closing_ = true; });
        thread_.join();
    }
    Loop(const Loop&) = delete;
    Loop& operator=(const Loop&) = delete;

    void send(Command command) {
        const std::scoped_lock lock(mutex_);
        commands_.push_back(std::move(command));
        hasCommands_ = true;
        isIdle_ = false;
        wake_.notify_one();
    }

    std::shared_ptr<const Frame> latestFrame() {
        const std::scoped_lock lock(mutex_);
        frameIsWanted_ = true;
        if (!isIdle_) {
            wake_.notify_one();
        }
        return frame_;
    }

    std::shared_ptr<const Frame> peekFrame() {
        const std::scoped_lock lock(mutex_);
        return frame_;
    }

    std::shared_ptr<const Frame> waitUntilIdle() {
        std::unique_lock lock(mutex_);
        settled_.wait(lock, [this] { return isIdle_; });
        return frame_;
    }

    // From here on, only for commands, which run on the loop's thread.

    // Steps add up, but one that comes during an open-ended run ends it.
    void addGoal(Grain grain, int count, bool isStep) {
        if (!isStep || !isStepping_ || goals_.empty()) {
            goals_.clear();
            pace.restart();
        }
        if (count > 0) {
            goals_.push_back({grain, count});
        }
        isStepping_ = isStep;
        clearReasons();
    }

    void halt() {
        // A million updates of a unit take about a hundredth of a second.
        constexpr size_t briefTrial = 1'000'000;
        const Outline& outline = *simulation.outline();
        const bool isBrief = outline.neuronCount() * outline.trialCycles() <= briefTrial;
        const Progress& progress = simulation.progress();
        while (isBrief && !keepsCycles() && !goals_.empty() && progress.cycle >= 0 &&
               progress.ended < Grain::Trial) {
            advance();
        }
        goals_.clear();
    }

    void init(uint64_t seed) {
        goals_.clear();
        clearReasons();
        history.forget();
        simulation.init(seed);
        frames.restart();
    }

    Warnings resume(const std::filesystem::path& checkpoint, Changes changes) {
        Warnings warnings = loadCheckpoint(simulation, checkpoint, changes);
        goals_.clear();
        clearReasons();
        history.forget();
        frames.restart();
        return warnings;
    }

    Simulation simulation;
    History history;
    FrameBuilder frames;
    Pace pace;
    std::vector<std::promise<std::shared_ptr<const Frame>>> awaitingFrame;

private:
    struct Goal {
        Grain grain = Grain::Cycle;
        int count = 1;
    };

    void clearReasons() {
        fault_.clear();
        stopReason_.clear();
    }

    [[nodiscard]] bool keepsCycles() const { return pace.isLimited() || frames.watchesEachCycle(); }

    void serve() {
        while (!closing_) {
            if (hasCommands_ || goals_.empty() || !pace.isDue()) {
                for (const Command& command : awaitCommands()) {
                    guard([&] { command(*this); });
                    frameIsWanted_ = true;
                }
            } else {
                guard([this] { advance(); });
            }
            if (hasChanged_ && (goals_.empty() || frameIsWanted_)) {
                publish();
            }
        }
    }

    std::deque<Command> awaitCommands() {
        std::unique_lock lock(mutex_);
        if (commands_.empty() && goals_.empty()) {
            isIdle_ = true;
            settled_.notify_all();
            wake_.wait(lock, [this] { return !commands_.empty(); });
        } else if (commands_.empty()) {
            pace.rest();
            wake_.wait_until(lock, pace.due(),
                             [this] { return !commands_.empty() || (hasChanged_ && frameIsWanted_); });
        }
        hasCommands_ = false;
        return std::exchange(commands_, {});
    }

    template <class Action>
    void guard(const Action& action) {
        hasChanged_ = true;
        try {
            action();
        } catch (const std::bad_alloc&) {
            fault_ = "there is not enough memory";
            goals_.clear();
        } catch (const std::exception& error) {
            fault_ = error.what();
            goals_.clear();
        }
    }

    void advance() {
        pace.count();
        const Grain ended = history.advance(keepsCycles());
        if (ended == Grain::Run) {
            // A window may train all day, and shows no more runs than these.
            simulation.forgetRunsBefore(simulation.progress().run + 1 -
                                        static_cast<int>(RunBook::Limits().runs));
        }
        if (std::string reason = frames.record(); !reason.empty()) {
            stopReason_ = std::move(reason);
            goals_.clear();
        } else if (ended >= goals_.front().grain && --goals_.front().count == 0) {
            goals_.pop_front();
        }
    }

    void publish() {
        if (goals_.empty()) {
            guard([this] { history.catchUp(); });
        }
        auto frame = std::make_shared<Frame>(frames.build(!goals_.empty()));
        frame->flatOut = frame->running && pace.isFlatOut();
        frame->fault = fault_.empty() ? frame->fault : fault_;
        frame->stopReason = stopReason_;
        hasChanged_ = false;
        const std::scoped_lock lock(mutex_);
        frame_ = std::move(frame);
        frameIsWanted_ = false;
        for (auto& promise : std::exchange(awaitingFrame, {})) {
            promise.set_value(frame_);
        }
    }

    std::deque<Goal> goals_;
    std::string fault_;
    std::string stopReason_;
    bool isStepping_ = false;
    bool hasChanged_ = false;
    bool closing_ = false;

    std::mutex mutex_;
    std::condition_variable wake_;
    std::condition_variable settled_;
    std::deque<Command> commands_;
    std::shared_ptr<const Frame> frame_;
    bool isIdle_ = true;
    // These two are also read without the lock, once a cycle.
    std::atomic<bool> hasCommands_ = false;
    std::atomic<bool> frameIsWanted_ = false;
    std::thread thread_;
};

Runner::Runner(Setup setup) : loop_(std::make_unique<Loop>(std::move(setup))) {}

Runner::~Runner() = default;

const Warnings& Runner::warnings() const {
    return loop_->simulation.warnings();
}

void Runner::init(uint64_t seed) {
    loop_->send([seed](Loop& loop) { loop.init(seed); });
}

void Runner::runAfter(std::function<void(Simulation&)> begin) {
    loop_->send([begin = std::move(begin)](Loop& loop) {
        loop.frames.forgetTest();
        begin(loop.simulation);
        loop.addGoal(Grain::Run, 1, false);
    });
}

void Runner::train() {
    runAfter(&Simulation::endTest);
}

void Runner::test() {
    runAfter([](Simulation& simulation) {
        if (const Progress& at = simulation.progress(); at.mode != Mode::Test || at.ended == Grain::Run) {
            simulation.beginTest();
        }
    });
}

void Runner::testItem(int row) {
    runAfter([row](Simulation& simulation) { simulation.beginTest(row); });
}

void Runner::testSet(std::string name) {
    runAfter([name = std::move(name)](Simulation& simulation) { simulation.beginNamedTest(name); });
}

void Runner::step(Grain grain, int count) {
    loop_->send([=](Loop& loop) { loop.addGoal(grain, count, true); });
}

void Runner::stop() {
    loop_->send([](Loop& loop) { loop.halt(); });
}

void Runner::setSpeed(double cyclesPerSecond) {
    loop_->send([=](Loop& loop) { loop.pace.set(cyclesPerSecond); });
}

void Runner::watch(Watch watch) {
    loop_->send([watch = std::move(watch)](Loop& loop) { loop.frames.watch(watch); });
}

std::future<Warnings> Runner::resume(std::filesystem::path checkpoint, Changes changes) {
    const auto task = std::make_shared<std::packaged_task<Warnings(Loop&)>>(
        [file = std::move(checkpoint), changes](Loop& loop) { return loop.resume(file, changes); });
    std::future<Warnings> result = task->get_future();
    loop_->send([task](Loop& loop) { (*task)(loop); });
    return result;
}

std::future<void> Runner::post(std::function<void(Simulation&)> job) {
    const auto task = std::make_shared<std::packaged_task<void(Simulation&)>>(std::move(job));
    std::future<void> result = task->get_future();
    loop_->send([task](Loop& loop) { (*task)(loop.simulation); });
    return result;
}

std::shared_ptr<const Frame> Runner::latestFrame() {
    return loop_->latestFrame();
}

std::shared_ptr<const Frame> Runner::peekFrame() {
    return loop_->peekFrame();
}

std::future<std::shared_ptr<const Frame>> Runner::frameAfterCommands() {
    const auto promise = std::make_shared<std::promise<std::shared_ptr<const Frame>>>();
    auto frame = promise->get_future();
    loop_->send([promise](Loop& loop) { loop.awaitingFrame.push_back(std::move(*promise)); });
    return frame;
}

std::shared_ptr<const Frame> Runner::waitUntilIdle() {
    return loop_->waitUntilIdle();
}

} // namespace axon
