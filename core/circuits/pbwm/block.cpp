#include "core/circuits/pbwm/block.hpp"

#include "core/circuits/rl/blocks.hpp"

#include <fmt/format.h>

#include <utility>

namespace axon::circuits {
namespace {

struct Geometry {
    int rows{};
    int maintenance{};
    int output{};
    std::array<int, 2> matrix{};
    std::array<int, 2> cortex{};
    int copies{};
};

Geometry readGeometry(OptionReader& options) {
    constexpr Range some{.min = 1, .max = 100};
    constexpr Range any{.min = 0, .max = 100};
    const Geometry geometry{options.integer("rows", some),    options.integer("maintenance", any),
                            options.integer("output", any),   options.integerPair("matrix", some),
                            options.integerPair("pfc", some), options.integer("copies", {.min = 1, .max = 10})};
    if (geometry.maintenance + geometry.output == 0) {
        options.refuse("needs a column of stripes, for maintenance or for output");
    }
    return geometry;
}

// Unless the block says otherwise, those of the dopamine blocks, or else clamped dopamine.
std::string rewardLayers(Block& block) {
    std::vector<std::string> usual;
    for (const char* name : {"Rew", "RWPred", "RewPred", "SNc"}) {
        if (block.modelHas(name) && (usual.empty() || std::string_view(name) != "SNc")) {
            usual.emplace_back(name);
        }
    }
    return fmt::format("{}", fmt::join(block.options().texts("rewards", usual), ","));
}

void addBasalGanglia(Block& block, const Geometry& geometry) {
    const int columns = geometry.maintenance + geometry.output;
    const Shape matrix = Shape::pooled(geometry.rows, columns, geometry.matrix[0], geometry.matrix[1]);
    block.addLayer("MatrixGo", "MatrixLayer", matrix);
    block.addLayer("MatrixNoGo", "MatrixLayer", matrix);
    block.addLayer("GPeNoGo", "", Shape::pooled(geometry.rows, columns, 1, 1));
    block.addLayer("GPiThal", "GPiThalLayer", Shape::pooled(geometry.rows, columns, 1, 1));
    block.addLayer("CIN", "CINLayer");
    for (const auto& [from, to, kind] : {std::array<std::string, 3>{"MatrixGo", "GPiThal", "GPiThalPrjn"},
                                         {"MatrixNoGo", "GPeNoGo", ""},
                                         {"GPeNoGo", "GPiThal", "GPiThalPrjn"}}) {
        PathSpec& path = block.addPath(from, to, "pool-one-to-one");
        path.kind = kind;
        path.classes = {"BgFixed"};
    }

    block.addRule("Layer", "Activity carries over from trial to trial", {{"Layer.Act.Init.Decay", "0"}});
    block.addRule(".BgFixed", "The basal ganglia's own paths do not learn", fixedWeights("0.8"));
    block.addRule("#MatrixNoGo", "Dips strengthen NoGo", {{"Layer.DaR", "D2R"}});
    block.addRule("#GPeNoGo", "Only the strongest NoGo signals pass",
                  {{"Layer.Inhib.Layer.Gi", "2.4"},
                   {"Layer.Inhib.Layer.FB", "0.5"},
                   {"Layer.Inhib.Layer.FBTau", "3"},
                   {"Layer.Inhib.ActAvg.Init", "0.2"},
                   {"Layer.Inhib.ActAvg.Fixed", "true"}});
    block.addRule(
        "#CIN", "A reward, or the hope of one, frees the striatum",
        {{"Layer.RewLays", rewardLayers(block)}, {"Layer.SendACh", block.names({"MatrixGo", "MatrixNoGo"})}});
}

void addCortex(Block& block, const Geometry& geometry, const std::string& name, int columns) {
    const auto [rows, width] = geometry.cortex;
    block.addLayer(name, "", Shape::pooled(geometry.rows, columns, rows, width)).classes = {"PFC"};
    block
        .addLayer(name + "D", "PFCDeepLayer",
                  Shape::pooled(geometry.rows, columns, geometry.copies * rows, width))
        .classes = {"PFC"};
    block.addRule("#" + name + "D", "What the deep layer stores", {{"Layer.SuperLay", block.names({name})}});
}

void makePbwm(Block& block) {
    const Geometry geometry = readGeometry(block.options());
    addBasalGanglia(block, geometry);
    std::vector<std::string> gated{"MatrixGo", "MatrixNoGo"};
    if (geometry.maintenance > 0) {
        addCortex(block, geometry, "PFCmnt", geometry.maintenance);
        gated.emplace_back("PFCmntD");
    }
    if (geometry.output > 0) {
        // What it is offered has all the maintenance layer's copies, so it needs no more of its own.
        Geometry output = geometry;
        output.cortex[0] *= geometry.maintenance > 0 ? std::exchange(output.copies, 1) : 1;
        addCortex(block, output, "PFCout", geometry.output);
        gated.emplace_back("PFCoutD");
        block.addRule("#PFCoutD", "Output stripes open early, and for one trial",
                      {{"Layer.Gate.OutGate", "true"},
                       {"Layer.Gate.GateQtr", "Q1"},
                       {"Layer.Maint.MaxMaint", "1"},
                       {"Layer.MaintLay", geometry.maintenance > 0 ? block.names({"PFCmntD"}) : ""}});
    }
    if (geometry.maintenance > 0 && geometry.output > 0) {
        block.addPath("PFCmntD", "PFCout", "one-to-one").classes = {"PFCMntDToOut"};
        block.addRule(".PFCMntDToOut", "What is held is offered for output", fixedWeights("0.8"));
    }
    block.addRule("#GPiThal", "Who hears of each decision", {{"Layer.SendTo", block.names(gated)}});
    block.addRule(".PFC", "Stripes do not compete with each other",
                  {{"Layer.Inhib.Layer.On", "false"},
                   {"Layer.Inhib.Pool.On", "true"},
                   {"Layer.Inhib.ActAvg.Init", "0.2"},
                   {"Layer.Inhib.ActAvg.Fixed", "true"}});
}

} // namespace

std::vector<BlockKind> gatingBlocks() {
    return {{{"pbwm",
              "Basal ganglia, and the prefrontal stripes that they gate",
              {{"rows", "1", "Rows of stripes"},
               {"maintenance", "1", "Columns of maintenance stripes"},
               {"output", "1", "Columns of output stripes"},
               {"matrix", "1", "Units in a stripe of the Matrix layers: y, x"},
               {"pfc", "1", "Units in a stripe of the prefrontal layers: y, x"},
               {"copies", "1", "Copies of the superficial rows in a deep stripe"},
               {"rewards", "", "the reward layers, if not the usual ones", true}}},
             makePbwm}};
}

} // namespace axon::circuits
