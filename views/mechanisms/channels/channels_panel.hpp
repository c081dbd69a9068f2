#pragma once

#include "core/mechanisms/channels.hpp"
#include "views/session/panel.hpp"

#include <map>

class QCheckBox;
class QComboBox;
class QGridLayout;
class QLabel;

namespace axon::views {

class PlotWidget;
class RuleBook;

// How the picked unit's channels depend on its potential, with a switch for each.
class ChannelsPanel : public Panel {
    Q_OBJECT

public:
    explicit ChannelsPanel(Session& session);

    static bool suits(const Model& model) { return hasChannelCurves(model); }

protected:
    void showFrame(const Frame& frame) override;
    void leaveSight() override;

private:
    void addSwitch(const ChannelCurve& channel);
    void present();
    void switchChannel(size_t index, bool on);

    RuleBook* book_;
    QLabel* title_;
    QComboBox* shown_;
    QComboBox* scale_;
    PlotWidget* plot_;
    QLabel* sentence_;
    QGridLayout* grid_;
    std::vector<QCheckBox*> switches_;
    std::map<size_t, QColor> swatches_; // by switch
    std::shared_ptr<const ChannelCurves> curves_;
    // By layer and parameter, so that off and on again leaves a channel as it was.
    std::map<std::pair<std::string, std::string>, float> lastStrengths_;
};

} // namespace axon::views
