#include "ui/window/screen/gui.hpp"

#include <cstring>

#include <SFML/Graphics/Texture.hpp>
#include <SFML/OpenGL.hpp>
#include <SFML/Window/Clipboard.hpp>
#include <backends/imgui_impl_opengl2.h>
#include <imgui.h>

#include "ui/window/screen/widgets.hpp"

namespace keelway {
namespace {

using Key = sf::Keyboard;

void map_keys(ImGuiIO& io) {
  constexpr std::pair<ImGuiKey, Key::Key> keys[] = {{ImGuiKey_Tab, Key::Tab},
                                                    {ImGuiKey_LeftArrow, Key::Left},
                                                    {ImGuiKey_RightArrow, Key::Right},
                                                    {ImGuiKey_UpArrow, Key::Up},
                                                    {ImGuiKey_DownArrow, Key::Down},
                                                    {ImGuiKey_PageUp, Key::PageUp},
                                                    {ImGuiKey_PageDown, Key::PageDown},
                                                    {ImGuiKey_Home, Key::Home},
                                                    {ImGuiKey_End, Key::End},
                                                    {ImGuiKey_Insert, Key::Insert},
                                                    {ImGuiKey_Delete, Key::Delete},
                                                    {ImGuiKey_Backspace, Key::Backspace},
                                                    {ImGuiKey_Space, Key::Space},
                                                    {ImGuiKey_Enter, Key::Enter},
                                                    {ImGuiKey_Escape, Key::Escape},
                                                    {ImGuiKey_A, Key::A},
                                                    {ImGuiKey_C, Key::C},
                                                    {ImGuiKey_V, Key::V},
                                                    {ImGuiKey_X, Key::X},
                                                    {ImGuiKey_Y, Key::Y},
                                                    {ImGuiKey_Z, Key::Z}};
  for (const auto& [theirs, ours] : keys) io.KeyMap[theirs] = ours;
}

void clear_box(const PixelBox& box, int screen_height, Colour colour) {
  const auto share = [](std::uint8_t level) { return static_cast<float>(level) / 255; };
  glEnable(GL_SCISSOR_TEST);
  glScissor(box.left, screen_height - box.bottom, box.right - box.left, box.bottom - box.top);
  glClearColor(share(colour.red), share(colour.green), share(colour.blue), 1);
  glClear(GL_COLOR_BUFFER_BIT);
  glDisable(GL_SCISSOR_TEST);
}

Colour signature_of(unsigned frame, Colour ground) {
  const auto with_bit = [&](std::uint8_t level, unsigned bit) {
    return static_cast<std::uint8_t>(level ^ ((frame >> bit) & 1U));
  };
  return {with_bit(ground.red, 0), with_bit(ground.green, 1), with_bit(ground.blue, 2)};
}

}  // namespace

Gui::Gui(sf::RenderWindow& window, double scale) : window_(window), scale_(scale) {
  ImGui::CreateContext();
  ImGuiIO& io = ImGui::GetIO();
  io.IniFilename = nullptr;
  map_keys(io);
  io.ClipboardUserData = &clipboard_;
  io.SetClipboardTextFn = [](void*, const char* text) {
    sf::Clipboard::setString(sf::String::fromUtf8(text, text + std::strlen(text)));
  };
  io.GetClipboardTextFn = [](void* kept) {
    const auto utf8 = sf::Clipboard::getString().toUtf8();
    return static_cast<std::string*>(kept)->assign(utf8.begin(), utf8.end()).c_str();
  };
  // Latin, Greek and Cyrillic; punctuation; arrows and shapes.
  static constexpr ImWchar ranges[] = {0x20, 0x24F, 0x370, 0x4FF, 0x2010, 0x2036, 0x2190, 0x2193, 0x25A0, 0x25CF, 0};
  const auto size = static_cast<float>(std::round(14.5 * scale));
  for (const char* file : {KEELWAY_FONT, KEELWAY_BOLD_FONT}) io.Fonts->AddFontFromFileTTF(file, size, nullptr, ranges);
  ImGui_ImplOpenGL2_Init();
  const auto* renderer = reinterpret_cast<const char*>(glGetString(GL_RENDERER));
  is_software_ = renderer != nullptr && std::strstr(renderer, "llvmpipe") != nullptr;
}

Gui::~Gui() {
  window_.setActive(true);
  ImGui_ImplOpenGL2_Shutdown();
  ImGui::DestroyContext();
}

void Gui::use(const Palette& palette) const {
  ImGuiStyle style;
  style.WindowPadding = {10, 8};
  style.FramePadding = {7, 4};
  style.ItemSpacing = {6, 5};
  style.CellPadding = {6, 2};
  style.FrameRounding = style.GrabRounding = style.TabRounding = style.PopupRounding = 3;
  style.ScrollbarSize = 11;
  style.ScaleAllSizes(static_cast<float>(scale_));
  style.FrameBorderSize = 1;
  const auto paint = [&](Colour colour, std::initializer_list<ImGuiCol> parts) {
    for (const ImGuiCol part : parts) style.Colors[part] = to_imgui(colour);
  };
  const auto inked = [&](double share) { return mix(palette.paper, palette.ink, share); };
  const auto lit = [&](double share) { return mix(palette.paper, palette.blue, share); };
  paint(palette.ink, {ImGuiCol_Text});
  paint(palette.faint_ink, {ImGuiCol_TextDisabled, ImGuiCol_ScrollbarGrabActive, ImGuiCol_ScrollbarGrabHovered});
  paint(palette.paper, {ImGuiCol_WindowBg, ImGuiCol_PopupBg, ImGuiCol_ScrollbarBg, ImGuiCol_FrameBg, ImGuiCol_Tab,
                        ImGuiCol_TabUnfocused});
  paint(palette.rule, {ImGuiCol_Border, ImGuiCol_Separator, ImGuiCol_ScrollbarGrab, ImGuiCol_TableBorderLight,
                       ImGuiCol_TableBorderStrong});
  paint(inked(0.07),
        {ImGuiCol_MenuBarBg, ImGuiCol_Button, ImGuiCol_TableHeaderBg, ImGuiCol_TitleBg, ImGuiCol_TitleBgActive});
  paint(inked(0.03), {ImGuiCol_TableRowBgAlt});
  paint(lit(0.1), {ImGuiCol_FrameBgHovered, ImGuiCol_FrameBgActive});
  paint(lit(0.2), {ImGuiCol_Header, ImGuiCol_TabActive, ImGuiCol_TabUnfocusedActive, ImGuiCol_ButtonHovered});
  paint(lit(0.3), {ImGuiCol_HeaderHovered, ImGuiCol_HeaderActive, ImGuiCol_TabHovered, ImGuiCol_ButtonActive,
                   ImGuiCol_PlotHistogram});
  paint(palette.blue, {ImGuiCol_CheckMark, ImGuiCol_SliderGrab, ImGuiCol_SliderGrabActive});
  paint(palette.blue.faded(0.3), {ImGuiCol_TextSelectedBg});
  paint(rgb(0).faded(0.35), {ImGuiCol_ModalWindowDimBg});
  ImGui::GetStyle() = style;
}

bool Gui::feed(const sf::Event& event) {
  ImGuiIO& io = ImGui::GetIO();
  switch (event.type) {
    case sf::Event::MouseMoved:
      io.MousePos = {static_cast<float>(event.mouseMove.x), static_cast<float>(event.mouseMove.y)};
      return true;
    case sf::Event::MouseWheelScrolled:
      (event.mouseWheelScroll.wheel == sf::Mouse::VerticalWheel ? io.MouseWheel : io.MouseWheelH) +=
          event.mouseWheelScroll.delta;
      return true;
    case sf::Event::MouseButtonPressed:
    case sf::Event::MouseButtonReleased:
      io.MousePos = {static_cast<float>(event.mouseButton.x), static_cast<float>(event.mouseButton.y)};
      if (event.mouseButton.button <= sf::Mouse::Middle)
        io.MouseDown[event.mouseButton.button] = event.type == sf::Event::MouseButtonPressed;
      return false;
    case sf::Event::KeyPressed:
    case sf::Event::KeyReleased: {
      const bool down = event.type == sf::Event::KeyPressed;
      if (event.key.code != Key::Unknown) io.KeysDown[event.key.code] = down;
      io.KeyCtrl = event.key.code == Key::LControl || event.key.code == Key::RControl ? down : event.key.control;
      io.KeyShift = event.key.code == Key::LShift || event.key.code == Key::RShift ? down : event.key.shift;
      return !down && (events_.empty() || events_.front().type != sf::Event::KeyPressed ||
                       events_.front().key.code != event.key.code);
    }
    case sf::Event::TextEntered:
      if (event.text.unicode >= ' ' && event.text.unicode != 127) io.AddInputCharacter(event.text.unicode);
      return true;
    case sf::Event::LostFocus: io.ClearInputKeys(); return true;
    default: return true;
  }
}

void Gui::begin_frame(double seconds_passed) {
  for (bool more = true; more && !events_.empty();) {
    const sf::Event event = events_.front();
    events_.pop_front();
    more = feed(event);
  }
  ImGuiIO& io = ImGui::GetIO();
  const sf::Vector2f size(window_.getSize());
  io.DisplaySize = {size.x, size.y};
  io.DeltaTime = static_cast<float>(std::max(seconds_passed, 1e-4));
  window_.setActive(true);
  ImGui_ImplOpenGL2_NewFrame();
  ImGui::NewFrame();
}

/// OpenGL does not promise it. So each frame signs one corner pixel in its lowest bits, and the next looks for that.
bool Gui::holds_the_last_frame(Colour ground) const {
  std::array<std::uint8_t, 4> corner{};
  glReadPixels(0, 0, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, corner.data());
  const Colour signature = signature_of(frames_, ground);
  return frames_ > 0 && corner[0] == signature.red && corner[1] == signature.green && corner[2] == signature.blue;
}

void Gui::end_frame(Colour ground, const std::set<ImTextureID>& repainted) {
  ImGui::Render();
  ImDrawData& frame = *ImGui::GetDrawData();
  const int height = static_cast<int>(frame.DisplaySize.y);
  window_.resetGLStates();
  const std::vector<PixelBox> damaged = is_software_ ? damage_.of(frame, repainted) : std::vector<PixelBox>();
  if (is_software_ && holds_the_last_frame(ground)) {
    for (const PixelBox& box : damaged) clear_box(box, height, ground);
    clip_to(frame, damaged);
  } else {
    window_.clear({ground.red, ground.green, ground.blue});
  }
  sf::Texture::bind(nullptr);
  ImGui_ImplOpenGL2_RenderDrawData(&frame);
  if (is_software_) clear_box({0, height - 1, 1, height}, height, signature_of(++frames_, ground));
}

}  // namespace keelway
