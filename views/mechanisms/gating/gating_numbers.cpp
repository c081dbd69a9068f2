#include "views/mechanisms/gating/gating_numbers.hpp"

#include "views/base/text.hpp"
#include "views/mechanisms/gating/sketch.hpp"

namespace axon::views {
namespace {

using Rows = std::vector<GatingNumbers::Row>;

constexpr std::array headings{"Part", "Stripe", "At", "Variable", "Value"};

QVariant valueOf(std::optional<float> value) {
    return value ? QVariant(*value) : QVariant();
}

void addCycle(Rows& rows, const char* part, const gating::Trial& trial, int cycle) {
    const auto& stripes = trial.circuit->stripes;
    for (size_t index = 0; index < stripes.size(); ++index) {
        const gating::StripeState& state = trial.state(index, cycle);
        const auto add = [&](const char* variable, const QVariant& value) {
            rows.push_back({part, toQt(stripes[index].name), cycle, variable, value});
        };
        add("Go", state.go);
        add("NoGo", state.noGo);
        add(trial.circuit->ganglia[stripes[index].ganglia].signal.c_str(), state.thalamus);
        add("ActG", state.decided);
        add("GateAct", state.gateAct);
        add("Offered", itemLabel(stripes[index], state.offered));
        add("Held", itemLabel(stripes[index], state.held));
        add("GateCnt", state.age);
    }
    const gating::Dopamine& dopamine = trial.dopamineAt(cycle);
    rows.push_back({part, {}, cycle, "Reward", valueOf(dopamine.reward)});
    rows.push_back({part, {}, cycle, "Prediction", valueOf(dopamine.prediction)});
    rows.push_back({part, {}, cycle, "DA", dopamine.level});
}

void addTable(Rows& rows, const gating::SynapseTable& table, const std::vector<std::string>& senders,
              std::span<const gating::Stripe> stripes) {
    const size_t columns = std::max<size_t>(1, stripes.size());
    for (size_t cell = 0; cell < table.weights.size(); ++cell) {
        const auto add = [&](const char* variable, float value) {
            rows.push_back({"Synapses", stripes.empty() ? QString() : toQt(stripes[cell % columns].name),
                            toQt(senders[cell / columns]), variable, value});
        };
        add(stripes.empty() ? "PredictionWt" : "GoMinusNoGo", table.weights[cell]);
        if (table.changesAreFinal) {
            add("Change", table.changes[cell]);
        }
        if (!table.traces.empty()) {
            add("GoTr", table.traces[2 * cell]);
            add("NoGoTr", table.traces[2 * cell + 1]);
        }
    }
}

void addTrial(Rows& rows, const gating::Trial& trial) {
    const QString at = QString("%1 %2, trial %3")
                           .arg(trial.isTest ? "Test in epoch" : "Epoch")
                           .arg(trial.epoch)
                           .arg(trial.number);
    rows.push_back({"Trials", {}, at, "Name", toQt(trial.name)});
    const auto& stripes = trial.circuit->stripes;
    for (const gating::Happening& happening : trial.happenings) {
        for (size_t index = 0; happening.isDecision() && index < stripes.size(); ++index) {
            if (stripes[index].ganglia == happening.ganglia) {
                rows.push_back({"Trials", toQt(stripes[index].name), at,
                                QString("GateAct%1").arg(happening.cycle),
                                trial.state(index, happening.cycle).gateAct});
            }
        }
    }
    rows.push_back({"Trials", {}, at, "Reward", valueOf(trial.dopamine.back().reward)});
    rows.push_back({"Trials", {}, at, "DA", trial.dopamine.back().level});
}

Rows rowsOf(const gating::Moment& moment) {
    Rows rows;
    for (const auto& [label, words] : moment.trial->facts.at(moment.cycle)) {
        rows.push_back({"Task", {}, moment.cycle, toQt(label), toQt(words)});
    }
    addCycle(rows, "Cursor", *moment.trial, moment.cycle);
    const gating::Circuit& circuit = moment.circuit();
    for (size_t index = 0; index < circuit.ganglia.size(); ++index) {
        const gating::Ganglia& ganglia = circuit.ganglia[index];
        addTable(rows, moment.tables()[index], ganglia.senders,
                 std::span(circuit.stripes).subspan(ganglia.firstStripe, ganglia.stripeCount()));
    }
    addTable(rows, moment.tables().back(), circuit.predictors, {});
    for (const auto& trial : moment.trials) {
        addTrial(rows, *trial);
    }
    for (int cycle = moment.trial->firstCycle; moment.hasBegun && cycle <= moment.trial->lastCycle(); ++cycle) {
        addCycle(rows, "Timeline", *moment.trial, cycle);
    }
    return rows;
}

} // namespace

void GatingNumbers::show(std::shared_ptr<const gating::Moment> moment) {
    beginResetModel();
    moment_ = std::move(moment);
    rows_.clear();
    endResetModel();
}

const Rows& GatingNumbers::rows() const {
    if (rows_.empty() && moment_) {
        rows_ = rowsOf(*moment_);
    }
    return rows_;
}

int GatingNumbers::rowCount(const QModelIndex& parent) const {
    return parent.isValid() ? 0 : static_cast<int>(rows().size());
}

int GatingNumbers::columnCount(const QModelIndex& parent) const {
    return parent.isValid() ? 0 : static_cast<int>(headings.size());
}

QVariant GatingNumbers::data(const QModelIndex& index, int role) const {
    return index.isValid() && role == Qt::DisplayRole ? rows().at(index.row()).at(index.column()) : QVariant();
}

QVariant GatingNumbers::headerData(int section, Qt::Orientation orientation, int role) const {
    return orientation == Qt::Horizontal && role == Qt::DisplayRole ? QVariant(headings.at(section))
                                                                    : QVariant();
}

} // namespace axon::views
