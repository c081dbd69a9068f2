#include "core/circuits/rl/blocks.hpp"

namespace axon::circuits {
namespace {

void addReward(Block& block) {
    block.addLayer("Rew", "").type = LayerType::Input;
    block.addRule("#Rew", "A reward may be a punishment",
                  {{"Layer.Act.Clamp.Range.Min", "-1"}, {"Layer.Act.Clamp.Range.Max", "1"}});
}

void makeRescorlaWagner(Block& block) {
    addReward(block);
    block.addLayer("RWPred", "RWPredLayer");
    block.addLayer("SNc", "RWDaLayer");
    block.addRule("#SNc", "Dopamine is the reward less its prediction",
                  {{"Layer.RewLay", block.names({"Rew"})}, {"Layer.RWPredLay", block.names({"RWPred"})}});
}

void makeTemporalDifference(Block& block) {
    addReward(block);
    block.addLayer("RewPred", "TDRewPredLayer");
    block.addLayer("RewInteg", "TDRewIntegLayer");
    block.addLayer("TD", "TDDaLayer");
    block.addPath("Rew", "RewInteg", "full").classes = {"TDRewToInteg"};
    block.addRule("#Rew", "Small rewards and punishments are sent too", {{"Layer.Act.OptThresh.Send", "-1.5"}});
    block.addRule(".TDRewToInteg", "The reward arrives as it is", fixedWeights("1"));
    block.addRule("#RewInteg", "The prediction that is added to the reward",
                  {{"Layer.RewInteg.RewPred", block.names({"RewPred"})}});
    block.addRule("#TD", "Dopamine is the change in that sum",
                  {{"Layer.RewIntegLay", block.names({"RewInteg"})}});
}

} // namespace

Block::Settings fixedWeights(const std::string& weight) {
    return {{"Prjn.Learn.Learn", "false"},
            {"Prjn.WtInit.Mean", weight},
            {"Prjn.WtInit.Var", "0"},
            {"Prjn.WtInit.Sym", "false"}};
}

std::vector<BlockKind> dopamineBlocks() {
    return {
        {{"rescorla-wagner", "Dopamine from this trial's reward and its prediction"}, makeRescorlaWagner},
        {{"td", "Dopamine from temporal differences in expected reward"}, makeTemporalDifference},
    };
}

} // namespace axon::circuits
