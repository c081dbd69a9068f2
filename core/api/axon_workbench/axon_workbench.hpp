#pragma once

// Axon Workbench for other programs. This is the only header that is installed, and it needs C++17.

#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <memory>
#include <optional>
#include <stdexcept>
#include <string>
#include <vector>

#ifndef _WIN32
#define AXON_WORKBENCH_API __attribute__((visibility("default")))
#elif defined(AXON_WORKBENCH_BUILDING)
#define AXON_WORKBENCH_API __declspec(dllexport)
#else
#define AXON_WORKBENCH_API __declspec(dllimport)
#endif

namespace axon_workbench {

// All that is thrown here, but for std::bad_alloc. It holds the message that `axon` would print.
class AXON_WORKBENCH_API Error : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

// The options of `axon run`.
struct Options {
    std::uint64_t seed = 1;
    int threads = 0;                           // the most to use; 0 for every core
    std::optional<int> epochs;                 // the most in a run, in place of the model's
    std::vector<std::string> set;              // "SELECTOR:Path=Value"
    std::vector<std::filesystem::path> params; // emergent sheets
    std::vector<std::string> paramSets;
    std::vector<std::string> controls; // "Name=Value"
    std::vector<std::string> task;     // "key=value"
    std::filesystem::path patterns;
    std::filesystem::path weights;
    bool partialWeights = false; // take what fits of them; `warnings` lists the rest
    std::string encoding;        // of the tables, such as "UTF-16"
};

// The sizes of a step, smallest first. The end of each is also an end of all smaller ones.
enum class Grain { Cycle, Quarter, Phase, Trial, Epoch, Run };

// Of the cycle of training that was computed last. They start at 0.
struct Counters {
    int run = 0;
    int epoch = 0;
    int trial = 0;
    int cycle = -1; // -1 before the first
    bool plusPhase = false;
    std::string trialName;
};

// Numbers in named columns. NaN stands for "no value".
struct AXON_WORKBENCH_API Log {
    std::vector<std::string> names;
    std::vector<std::vector<double>> columns; // one for each name
    std::vector<std::string>
        labels; // one for each row: the trial's name, or the settings that changed in the epoch

    [[nodiscard]] const std::vector<double>& column(const std::string& name) const;
};

struct Layer {
    std::string name;
    std::vector<int> shape; // {y, x} or {pools y, pools x, y, x}; units are numbered in that order
};

struct Path {
    std::string name;
    std::string from;
    std::string to;
};

struct Synapse {
    int sender = 0;
    int receiver = 0;
    float weight = 0;
};

// A network with its task. One thread at a time may use it; separate ones are independent.
class AXON_WORKBENCH_API Simulation {
public:
    // `model` is a bundled model's name, a model file, or a folder that holds model.toml.
    explicit Simulation(const std::string& model, const Options& options = {});
    ~Simulation();
    // What was moved from can only be assigned to or destroyed.
    Simulation(Simulation&& other) noexcept;
    Simulation& operator=(Simulation&& other) noexcept;

    // Of opening the model, and of the latest test.
    [[nodiscard]] std::vector<std::string> warnings() const;

    // Clears the logs, and starts run 0 from new weights.
    void init(std::uint64_t seed);
    // Starts the next run from new weights; the logs stay.
    void nextRun();
    // One more rule, "SELECTOR:Path=Value", from the next cycle on. One that is refused changes nothing.
    void set(const std::string& rule);
    // Trains to the next end of `grain`, and returns the largest grain that ended. After the end of
    // a run, it goes on with the same weights.
    Grain step(Grain grain);
    // A pass over the patterns, or over the model's [[test]] of this name. Training is not disturbed.
    Log test(const std::string& name = {});

    [[nodiscard]] Counters counters() const;
    // The table of `axon run`, since `init`.
    [[nodiscard]] Log epochLog() const;

    [[nodiscard]] std::vector<Layer> layers() const;
    [[nodiscard]] std::vector<Path> paths() const;
    [[nodiscard]] std::vector<std::string> unitVariables() const;
    [[nodiscard]] std::vector<float> unitValues(const std::string& layer, const std::string& variable) const;
    // By sender, then by receiver. `path` is an index into `paths()`, since paths can share a name.
    [[nodiscard]] std::vector<Synapse> weights(std::size_t path) const;

    // As --save-weights and --checkpoint write them. Training is not disturbed.
    void saveWeights(const std::filesystem::path& file, bool oldEmergent = false);
    void saveCheckpoint(const std::filesystem::path& file);
    // Refuses one that had other settings or data, unless that is allowed. Returns a warning for each such
    // change.
    std::vector<std::string> loadCheckpoint(const std::filesystem::path& file, bool allowChanges = false);

private:
    struct State;
    std::unique_ptr<State> state_;
};

// Their names, sorted.
AXON_WORKBENCH_API std::vector<std::string> bundledModels();
AXON_WORKBENCH_API std::string version();

} // namespace axon_workbench
