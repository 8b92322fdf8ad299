-- Output, input and the ports.

function put(character)
  easyfuck(".", character)
end

function put_number(number)
  easyfuck("O", number)
end

function put_glyph(index)
  easyfuck("H.H", index)
end

NO_GLYPH = 256

-- GLYPHS has a slot for each glyph that the cart may need.
function find_glyph()
  local slot, count = GLYPHS, peek(GLYPHS, LENGTH) // 4
  while count do
    slot, count = slot + 1, count - 1
    if peek(slot, 5) == code_point and peek_byte(slot, 4) == code_plane then return peek_byte(slot, 7) end
  end
  return NO_GLYPH
end

-- Takes a byte of UTF-8 that is not ASCII. Once bytes_owed is 0, code_plane and code_point are whole.
function decode(value)
  if bytes_owed then
    code_plane = code_plane * 64 + code_point // 256 // 4
    code_point, bytes_owed = code_point * 64 + (value & 63), bytes_owed - 1
  else
    code_plane, code_point, bytes_owed = 0, value & 15, 2
    if value < 224 then code_point, bytes_owed = value & 31, 1 end
    if value >= 240 then bytes_owed = 3 end
  end
end

function glyph_number(text)
  local at, length = 0, peek(text, LENGTH)
  bytes_owed = 0
  while at ~= length and (bytes_owed or not at) do
    decode(byte_at(text, at))
    at = at + 1
  end
  if bytes_owed or at ~= length or not at then return NO_GLYPH end
  return find_glyph()
end

function unprintable()
  bytes_owed = 0
  if peek_byte(0, ERROR_CELL) then return put(63) end
  fail("a cart can print only Latin-1 characters and the glyphs of the H table, written in UTF-8")
end

-- Takes one byte of UTF-8. Easyfuck can print Latin-1 and its own glyphs.
function write_byte(value)
  if value < 128 and not bytes_owed then return put(value) end
  if value & 192 == 128 then
    if not bytes_owed then return unprintable() end
  elseif bytes_owed then
    return unprintable()
  end
  decode(value)
  if bytes_owed then return end
  if not code_plane and code_point < 256 then return put(code_point) end
  local glyph = find_glyph()
  if glyph == NO_GLYPH then unprintable() else put_glyph(glyph) end
end

-- A failure in here comes back to write its cause, but never returns.
function write(text)
  local at, length = 0, peek(text, LENGTH)
  while at ~= length do
    write_byte(byte_at(text, at))
    at = at + 1
  end
end

-- Writes `count` characters, after the first `skipped`. A control character is shown as a space.
function write_characters(text, skipped, count)
  local at, length, seen = 0, peek(text, LENGTH), 0
  while at ~= length do
    local value = byte_at(text, at)
    if value & 192 ~= 128 then seen = seen + 1 end
    if seen > skipped then
      if seen - skipped > count then return end
      if value < 32 then value = 32 end
      write_byte(value)
    end
    at = at + 1
  end
end

function random_word()
  return easyfuck("?<?")
end

-- Waits for a key, and gives 0 at the end of input.
function read_key()
  return easyfuck(",", 0)
end

-- Gives 0 if no key comes in this many hundredths of a second.
function poll_key(patience)
  return easyfuck("Q", patience)
end

function wait_for_frame()
  easyfuck("W", 1)
end

function play_tone(note, hundredths)
  easyfuck("T", note, hundredths * 128 * 2)
end

-- Plays the step of a score that starts at a byte, and gives the next step's.
function play_step(score, at)
  local count = byte_at(score, at)
  while count do
    play_tone(byte_at(score, at + 1), byte_at(score, at + 2))
    at, count = at + 2, count - 1
  end
  return at + 1
end

function on_console()
  return peek_byte(0, ON_CONSOLE_CELL)
end

function held_port(player)
  return peek_lane(HELD_SLOT, player - 1)
end

function pointer_column()
  return peek_byte(0, POINTER_COLUMN)
end

function pointer_row()
  return peek_byte(0, POINTER_ROW)
end

function pointer_buttons()
  return peek_byte(0, POINTER_BUTTONS)
end

-- The kept cells, counted in slots. Nothing in them is ever taken for a reference.
function kept_byte(slot, at)
  return peek_lane(KEPT_SLOT + slot + at // 4, at)
end

function set_kept_byte(slot, at, value)
  poke_lane(KEPT_SLOT + slot + at // 4, at, value)
end

function Kept_number(slot)
  if peek_byte(KEPT_SLOT + slot, TAG) == NUMBER then return Load(KEPT_SLOT + slot, 0) end
  return nil
end

function set_kept_number(slot, Number)
  if tag(Number) then store(KEPT_SLOT + slot, 0, Number) else poke_byte(KEPT_SLOT + slot, TAG, NIL) end
end
