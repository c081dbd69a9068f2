#include "views/mechanisms/channels/channels_panel.hpp"

#include "views/base/caption.hpp"
#include "views/base/text.hpp"
#include "views/base/theme.hpp"
#include "views/charts/plot_widget.hpp"
#include "views/mechanisms/channels/channel_plots.hpp"
#include "views/session/pins.hpp"
#include "views/session/settings/rule_book.hpp"

#include <QBoxLayout>
#include <QCheckBox>
#include <QComboBox>
#include <QGridLayout>

#include <fmt/core.h>

namespace axon::views {
namespace {

constexpr const char* channelsProbeName = "channels";

QIcon swatch(const QColor& color) {
    QPixmap picture(12, 4);
    picture.fill(color);
    return picture;
}

QString sentenceOf(const ChannelCurve& channel) {
    return toQt(channel.sentence) + ' ' +
           (channel.isOn()
                ? ChannelsPanel::tr("%1 is %2.").arg(toQt(channel.variable), numberText(channel.conductance))
                : ChannelsPanel::tr("It is off, and drawn at its usual strength of %1.")
                      .arg(numberText(channel.usualStrength)));
}

} // namespace

ChannelsPanel::ChannelsPanel(Session& session)
    : Panel(session, "channels", tr("Channels")), book_(new RuleBook(session, this)), title_(new Caption(this)),
      shown_(new QComboBox(this)), scale_(new QComboBox(this)), plot_(new PlotWidget(this)),
      sentence_(plainLabel(this, "channelsSentence")), grid_(new QGridLayout) {
    QFont bold = font();
    bold.setBold(true);
    title_->setFont(bold);
    title_->setObjectName("channelsTitle");
    shown_->setObjectName("channelsShown");
    shown_->setAccessibleName(tr("Channel to plot"));
    shown_->setToolTip(tr("All voltage-gated channels together, or one with its own conductance"));
    shown_->setSizeAdjustPolicy(QComboBox::AdjustToContents);
    shown_->addItem(tr("All"));
    scale_->setObjectName("channelsScale");
    scale_->setAccessibleName(tr("Scale of potentials"));
    scale_->setToolTip(tr("Millivolts, or normalised units, in which 0 is −100 mV and 1 is 0 mV"));
    scale_->addItems({tr("mV"), tr("0 to 1")});
    plot_->setAccessibleName(tr("Plot of the channels"));
    sentence_->setWordWrap(true);
    sentence_->setAlignment(Qt::AlignTop);
    // A height that followed the text would shake the plot as the number in it changes.
    sentence_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Ignored);

    auto* bar = new QHBoxLayout;
    bar->addWidget(title_, 1);
    bar->addWidget(shown_);
    bar->addWidget(scale_);
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins(4, 4, 4, 2);
    layout->setSpacing(3);
    layout->addLayout(bar);
    layout->addWidget(plot_, 1);
    layout->addLayout(grid_);
    layout->addWidget(sentence_);

    connect(shown_, &QComboBox::currentIndexChanged, this, &ChannelsPanel::present);
    connect(scale_, &QComboBox::currentIndexChanged, this, &ChannelsPanel::present);
    connect(book_, &RuleBook::refused, this,
            [&session](const QString& message) { session.report(Severity::Error, message); });
    connect(&session, &Session::opened, this, [this] { lastStrengths_.clear(); });
    // They name a layer of the network that has gone.
    for (const auto change : {&Session::opened, &Session::replaced}) {
        connect(&session, change, this, [this] { curves_.reset(); });
    }
}

void ChannelsPanel::showFrame(const Frame& frame) {
    if (!session().watch().probes.contains(channelsProbeName)) {
        session().setProbe(channelsProbeName, std::make_shared<ChannelProbe>());
    }
    if (auto curves = frame.reading<ChannelCurves>(channelsProbeName)) {
        curves_ = std::move(curves);
    }
    present();
}

void ChannelsPanel::addSwitch(const ChannelCurve& channel) {
    constexpr int columns = 3;
    const int index = static_cast<int>(switches_.size());
    auto* box = new QCheckBox(toQt(channel.name), this);
    box->setObjectName("channel" + toQt(channel.name));
    box->setFocusPolicy(Qt::TabFocus);
    box->setToolTip(plainTooltip(tr("%1 This switch sets %2 for the whole layer.")
                                     .arg(toQt(channel.sentence), toQt(channel.strengthParam))));
    connect(box, &QCheckBox::clicked, this, [this, index](bool on) { switchChannel(index, on); });
    setTabOrder(switches_.empty() ? static_cast<QWidget*>(plot_) : switches_.back(), box);
    grid_->addWidget(box, index / columns, index % columns);
    switches_.push_back(box);
    shown_->addItem(toQt(channel.name));
}

void ChannelsPanel::present() {
    const size_t count = curves_ ? curves_->channels.size() : 0;
    while (switches_.size() < count) {
        addSwitch(curves_->channels[switches_.size()]);
    }
    for (size_t index = 0; index < switches_.size(); ++index) {
        QCheckBox& box = *switches_[index];
        box.setEnabled(index < count);
        box.setChecked(index < count && curves_->channels[index].isOn());
        if (index >= count) {
            continue;
        }
        if (const QColor color = seriesColor(channelColors(*curves_)[index], palette());
            swatches_[index] != color) {
            swatches_[index] = color;
            box.setIcon(swatch(color));
        }
    }
    sentence_->setMinimumHeight(3 * fontMetrics().lineSpacing());
    if (count == 0) {
        title_->clear();
        sentence_->clear();
        plot_->setPlot({.placeholder = curves_ ? tr("This layer has no gated channels.") : QString()});
        return;
    }

    title_->setText(unitName(session().outline().model, {curves_->layer, curves_->unit}));
    const auto scale = static_cast<VoltageScale>(scale_->currentIndex());
    const auto chosen = static_cast<size_t>(shown_->currentIndex());
    if (chosen == 0 || chosen > count) {
        plot_->setPlot(overviewPlot(*curves_, scale));
        sentence_->setText(tr("Dots mark the potential that each channel sees in this unit. Faint channels are "
                              "off. Choose one above for its conductance, or for one that calcium opens."));
    } else {
        plot_->setPlot(channelPlot(*curves_, chosen - 1, scale));
        sentence_->setText(sentenceOf(curves_->channels[chosen - 1]));
    }
}

void ChannelsPanel::switchChannel(size_t index, bool on) {
    const auto curves = curves_; // an edit can bring a frame
    const auto report = book_->report();
    if (!curves || index >= curves->channels.size() || curves->layer >= report->elements.size()) {
        return;
    }
    const ChannelCurve& channel = curves->channels[index];
    const ElementTags& layer = report->elements[curves->layer].tags;
    float& strength =
        lastStrengths_.try_emplace({layer.name, channel.strengthParam}, channel.usualStrength).first->second;
    strength = channel.isOn() ? channel.strength : strength;
    const std::string value = on ? fmt::format("{}", strength) : "0";

    const std::vector<RuleValue> claims = book_->ruleValues(layer, channel.strengthParam);
    const ListedRule* winner = claims.empty() ? nullptr : claims.front().by;
    // No rule of the model can win against a control, a sheet or --set.
    const bool isTaken = winner != nullptr && (!winner->takesValues() || !winner->control.empty())
                             ? book_->setValue(claims.front(), value)
                             : book_->overrule('#' + layer.name, {channel.strengthParam, value}, winner);
    if (!isTaken) {
        present();
    }
}

void ChannelsPanel::leaveSight() {
    if (session().isOpen()) {
        session().setProbe(channelsProbeName, nullptr);
    }
}

} // namespace axon::views
