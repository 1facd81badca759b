#pragma once

namespace pb::ui {} // namespace pb::ui
