#pragma once

#include "core/model/setup.hpp"
#include "core/sim/changes.hpp"
#include "core/sim/frame.hpp"

#include <functional>
#include <future>
#include <memory>

namespace axon {

class Simulation;

// Runs a simulation on a thread of its own. Commands return at once, queue up, and take effect between two
// cycles; frames come out. Any thread may call any of these.
class Runner {
public:
    // Builds the network on the calling thread, which can take a while, and throws InputError for a bad set-up.
    explicit Runner(Setup setup);
    // Stops in mid-run if need be.
    ~Runner();
    Runner(const Runner&) = delete;
    Runner& operator=(const Runner&) = delete;

    // Those of reading the files and building the network.
    [[nodiscard]] const Warnings& warnings() const;

    // Stops, and goes back to the start of run 0.
    void init(uint64_t seed);
    // Trains to the end of the run. After a run's end it starts the next one; it abandons a test.
    void train();
    // Makes one pass over the patterns, or goes on with one that was stopped. Training is not disturbed.
    void test();
    // The same for one row of the patterns.
    void testItem(int row);
    // The same for a [[test]] of the model.
    void testSet(std::string name);
    // Runs to the end of the run or test that `begin` leaves the simulation in.
    void runAfter(std::function<void(Simulation&)> begin);
    // Runs to the end of the grain, `count` times: in the test if one is under way, otherwise in training.
    void step(Grain grain, int count = 1);
    // Flat out, it first finishes the trial if that takes only a moment, so that all of it can be rewound.
    void stop();
    // 0 is flat out.
    void setSpeed(double cyclesPerSecond);
    void watch(Watch watch);

    // Stops, and goes on from a checkpoint. The future carries its warnings, or the InputError that refuses it.
    std::future<Warnings> resume(std::filesystem::path checkpoint, Changes changes = Changes::Refuse);
    // Runs any job on the simulation's thread. The future carries what it throws.
    std::future<void> post(std::function<void(Simulation&)> job);

    // The newest frame, never null; the same pointer as last time if nothing has happened. While it runs, a
    // frame is made only after each call of this, so a view that is slow or absent costs nothing.
    std::shared_ptr<const Frame> latestFrame();
    // The same, without asking for another. A command brings a frame unasked.
    std::shared_ptr<const Frame> peekFrame();
    // The first frame that shows the effect of all commands so far. It does not stop a run.
    std::future<std::shared_ptr<const Frame>> frameAfterCommands();
    // Waits until all commands are done and the simulation stands still, and gives that frame.
    std::shared_ptr<const Frame> waitUntilIdle();

private:
    class Loop;
    std::unique_ptr<Loop> loop_;
};

} // namespace axon
