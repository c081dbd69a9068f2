#include "core/net/layer.hpp"

#include "core/compute/random.hpp"
#include "core/formats/text.hpp"

#include <cmath>

namespace axon {

Layer::Layer(LayerSpec spec, size_t index)
    : store_(spec.shape.size()), pools_(spec.shape), signals_(spec.shape.size()), spec_(std::move(spec)),
      index_(index), size_(spec_.shape.size()) {
    units_.allocate(store_);
}

ElementTags Layer::tags() const {
    ElementTags tags{spec_.name, {"Layer"}, spec_.classes};
    tags.classes.emplace_back(layerTypeNames.at(static_cast<size_t>(spec_.type)));
    if (!spec_.kind.empty()) {
        tags.types.push_back(spec_.kind);
    }
    return tags;
}

ElementTags Layer::tagsAs(std::string impliedClass) const {
    ElementTags own = Layer::tags();
    own.classes.back() = std::move(impliedClass);
    return own;
}

Layer* Layer::findLayer(std::string_view name) const {
    const auto found =
        std::ranges::find_if(networkLayers_, [&](const auto& other) { return other->name() == name; });
    return found == networkLayers_.end() ? nullptr : found->get();
}

std::span<const float> Layer::variableNamed(std::string_view variable) const {
    if (const std::span<const float> values = store_.find(variable); !values.empty()) {
        return values;
    }
    std::vector<std::string> names;
    for (const UnitStore::Variable& own : store_.variables()) {
        if (!own.info->group.empty()) {
            names.emplace_back(own.info->name);
        }
    }
    throw InputError({}, name() + " has no variable " + inQuotes(variable) + suggestion(variable, names));
}

void Layer::applyLesion(uint64_t seed) {
    const auto count =
        lesion_.off ? size_ : static_cast<int>(std::lround(static_cast<double>(lesion_.share) * size_));
    lesionedUnits_.clear();
    if (count > 0) {
        lesionedUnits_ = RandomStream(seed, Purpose::Lesion, index_).permutation(size_);
        lesionedUnits_.resize(count);
        std::ranges::sort(lesionedUnits_);
    }
    fill({units_.lesioned}, 0);
    for (const int unit : lesionedUnits_) {
        units_.lesioned[unit] = 1;
    }
    pools_.leaveOut(lesionedUnits_);
}

void Layer::silence(std::initializer_list<float*> variables, UnitRange range) const {
    for (auto unit = std::ranges::lower_bound(lesionedUnits_, range.begin);
         unit != lesionedUnits_.end() && *unit < range.end; ++unit) {
        for (float* values : variables) {
            values[*unit] = 0;
        }
    }
}

void Layer::setInput(int unit, float value) {
    (takesTargets() ? units_.targ : units_.ext)[unit] = value;
    units_.hasExt[unit] = takesTargets() ? 0 : 1;
    units_.hasTarg[unit] = spec_.type == LayerType::Target ? 1 : 0;
    units_.unscored[unit] = 0;
}

void Layer::clearInput(int unit) {
    units_.ext[unit] = units_.targ[unit] = units_.hasExt[unit] = units_.hasTarg[unit] = 0;
    units_.unscored[unit] = 1;
}

void Layer::clearInputs() {
    fill({units_.ext, units_.targ, units_.hasExt, units_.hasTarg}, 0);
    fill({units_.unscored}, takesTargets() ? 1 : 0);
}

bool Layer::hasScoredUnits() const {
    return std::count(units_.unscored, units_.unscored + size_, 0.0F) > 0;
}

void Layer::initialise(uint64_t /*seed*/) {
    store_.clear();
    fill({units_.unscored}, spec_.type == LayerType::Compare ? 1 : 0);
    pools_.clear();
    signals_.listAll(units_.act);
    outcome_ = {};
    modulators_ = {};
}

// A derived layer first records ActM or ActP.
void Layer::reach(Milestone milestone, const Clock& clock) {
    if (milestone == Milestone::MinusEnd) {
        outcome_.actMMean = mean(units_.actM, allUnits());
        for (int unit = 0; clock.hasPlusPhase && unit < size_; ++unit) {
            if (units_.hasTarg[unit] != 0) {
                units_.ext[unit] = units_.targ[unit];
                units_.hasExt[unit] = 1;
            }
        }
    } else if (milestone == Milestone::PlusEnd) {
        for (int unit = 0; unit < size_; ++unit) {
            units_.actDif[unit] = units_.actP[unit] - units_.actM[unit];
        }
        outcome_.actPMean = mean(units_.actP, allUnits());
        outcome_.cosDiff = correlatePhases();
    }
}

void Layer::visit(StateVisitor& state) {
    state.within("units", [&] { store_.visit(state); });
    visitPools(state);
    state.value("outcome", outcome_);
    state.value("modulators", modulators_);
}

float Layer::mean(const float* values, UnitRange range) const {
    SumAndMax whole;
    netKernels().summarise(values, range, size_, &whole);
    return whole.sum / static_cast<float>(range.size());
}

float Layer::largest(const float* values) const {
    SumAndMax whole;
    netKernels().summarise(values, allUnits(), size_, &whole);
    return whole.max;
}

void Layer::fill(std::initializer_list<float*> variables, float value) const {
    for (float* values : variables) {
        std::fill_n(values, size_, value);
    }
}

void Layer::relax(std::initializer_list<float*> variables, UnitRange range, float share, float rest) {
    for (float* values : variables) {
        netKernels().relax(values, range, share, rest);
    }
}

void Layer::copy(const float* from, float* to) const {
    std::copy_n(from, size_, to);
}

float Layer::correlatePhases() const {
    // Measured from the first unit, so that a flat phase gives exactly 0 and not its rounding errors.
    double sumM = 0;
    double sumP = 0;
    double squaresM = 0;
    double squaresP = 0;
    double products = 0;
    for (int unit = 0; unit < size_; ++unit) {
        const double m = units_.actM[unit] - units_.actM[0];
        const double p = units_.actP[unit] - units_.actP[0];
        sumM += m;
        sumP += p;
        squaresM += m * m;
        squaresP += p * p;
        products += m * p;
    }
    const double spread = (squaresM - sumM * sumM / size_) * (squaresP - sumP * sumP / size_);
    return spread > 0 ? static_cast<float>((products - sumM * sumP / size_) / std::sqrt(spread)) : 0;
}

} // namespace axon
