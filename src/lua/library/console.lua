-- Frames and input.

BUTTON_BITS = { up = 1, down = 2, left = 4, right = 8, south = 16, east = 32, west = 64, north = 128 }
-- The buttons that keys stand for, where there are no ports.
KEY_BITS = { [119] = 1, [115] = 2, [97] = 4, [100] = 8, [13] = 16, [32] = 32, [122] = 64, [120] = 128 }
-- There a key counts as down for this many frames, which bridges its repeats.
KEY_FRAMES = 2

-- For each player, the buttons that are down in this frame, and that were in the one before.
HELD = { 0, 0, 0, 0 }
HELD_BEFORE = { 0, 0, 0, 0 }

function wait_on_console()
  wait_for_frame()
  for player = 1, 4 do HELD_BEFORE[player], HELD[player] = HELD[player], held_port(player) end
  -- One key is taken in each frame, and the rest wait their turn.
  if READS_KEYS == 1 then Typed = poll_key(0) end
end

function wait_elsewhere()
  Typed = poll_key(1)
  HELD_BEFORE[1], Key_frames = HELD[1], (Key_frames or 0) - 1
  if KEY_BITS[Typed] then
    HELD_BEFORE[1], HELD[1], Key_frames = 0, KEY_BITS[Typed], KEY_FRAMES
  elseif Key_frames <= 0 then
    HELD[1], Key_frames = 0, 0
  end
end

function play()
  while true do
    if CART_UPDATE ~= nil then CART_UPDATE() end
    if CART_DRAW ~= nil then CART_DRAW() end
    if HAS_SCORES then play_scores() end
    if HAS_DRAWING then forget_drawing() end
    if on_console() == 1 then wait_on_console() else wait_elsewhere() end
  end
end

function is_held(buttons, name, player, caller)
  local bit, held = BUTTON_BITS[name], buttons[player == nil and 1 or player]
  if not bit then bad_argument(1, caller, "a button is up, down, left, right, south, east, west or north") end
  if not held then bad_argument(2, caller, "a player is from 1 to 4") end
  return held & bit ~= 0
end

function btn(name, player)
  return is_held(HELD, name, player, "btn")
end

function btnp(name, player)
  return is_held(HELD, name, player, "btnp") and not is_held(HELD_BEFORE, name, player, "btnp")
end

function key()
  if not Typed or Typed == 0 then return nil end
  local mark = buffer_mark()
  add_character(Typed)
  return Take_string(mark)
end

function mouse()
  local buttons = pointer_buttons()
  return pointer_column(), pointer_row(), buttons & 1 ~= 0, buttons & 2 ~= 0, buttons & 4 ~= 0
end
