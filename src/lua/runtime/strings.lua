-- No two strings have the same bytes, so strings are compared and hashed by their addresses.
--
-- After its header, a string has four bytes in each slot, and zeros after the last byte. Every
-- string is in one of the chains, which is chosen by its bytes.

LENGTH = 6
NEXT_STRING = 10
NOT_CHAINED = 1 -- In place of the next string, while one is being built.

-- A string whose bytes have yet to be set, and which must then go through Intern.
function New_string(length)
  local size = length // 4 + 2
  local text = allocate(STRING, size)
  poke(text, LENGTH, length)
  poke(text, NEXT_STRING, NOT_CHAINED)
  poke(text + size - 1, 4, 0)
  poke(text + size - 1, 6, 0)
  return Reference(STRING, text)
end

-- One of the four bytes in a slot.
function peek_lane(slot, lane)
  if lane & 2 then
    if lane & 1 then return peek_byte(slot, 7) end
    return peek_byte(slot, 6)
  end
  if lane & 1 then return peek_byte(slot, 5) end
  return peek_byte(slot, 4)
end

function poke_lane(slot, lane, value)
  if lane & 2 then
    if lane & 1 then poke_byte(slot, 7, value) else poke_byte(slot, 6, value) end
  else
    if lane & 1 then poke_byte(slot, 5, value) else poke_byte(slot, 4, value) end
  end
end

-- Here the first byte is number 0.
function byte_at(text, at)
  return peek_lane(text + at // 4 + 1, at)
end

function set_byte_at(text, at, value)
  poke_lane(text + at // 4 + 1, at, value)
end

function copy_bytes(to, to_at, from, from_at, count)
  if not ((to_at | from_at) & 3) then
    local to_slot, from_slot = to + to_at // 4, from + from_at // 4
    while count > 3 do
      poke(to_slot, 12, peek(from_slot, 12))
      poke(to_slot, 14, peek(from_slot, 14))
      to_slot, from_slot, to_at, from_at, count = to_slot + 1, from_slot + 1, to_at + 4, from_at + 4, count - 4
    end
  end
  while count do
    set_byte_at(to, to_at, byte_at(from, from_at))
    to_at, from_at, count = to_at + 1, from_at + 1, count - 1
  end
end

-- The compiler does the same for its constants. The result is one slot before the chain's own, so
-- that it can be treated as the string before the first.
function chain_of(text)
  local left = peek(text, LENGTH)
  local hash, stride = left, left // 16 + 1
  while left do
    hash = hash * 31 + byte_at(text, left - 1)
    if left > stride then left = left - stride else left = 0 end
  end
  return STRING_CHAINS + (hash & 255) - 1
end

function have_same_bytes(left, right)
  local slots = peek(left, SIZE) - 1
  while slots do
    if peek(left, 12) ~= peek(right, 12) or peek(left, 14) ~= peek(right, 14) then return 0 end
    left, right, slots = left + 1, right + 1, slots - 1
  end
  return 1
end

-- The one string with these bytes.
function Intern(text)
  local chain, length = chain_of(text), peek(text, LENGTH)
  local first = peek(chain, NEXT_STRING)
  local other = first
  while other do
    if peek(other, LENGTH) == length and have_same_bytes(text, other) then return Reference(STRING, other) end
    other = peek(other, NEXT_STRING)
  end
  poke(text, NEXT_STRING, first)
  poke(chain, NEXT_STRING, text)
  return Reference(STRING, text)
end

-- Takes a string that is being freed out of its chain.
function forget_string(text)
  local following = peek(text, NEXT_STRING)
  if following == NOT_CHAINED then return end
  local previous = chain_of(text)
  while peek(previous, NEXT_STRING) ~= text do previous = peek(previous, NEXT_STRING) end
  poke(previous, NEXT_STRING, following)
end

function string_less(left, right)
  local at, left_length, right_length = 0, peek(left, LENGTH), peek(right, LENGTH)
  while at ~= right_length do
    if at == left_length then return 1 end
    local left_byte, right_byte = byte_at(left, at), byte_at(right, at)
    if left_byte ~= right_byte then return left_byte < right_byte end
    at = at + 1
  end
  return 0
end

function joined_length(first, second)
  if second > LONGEST_STRING - first then fail("a string may have at most 65000 bytes") end
  return first + second
end

-- A = A .. B
function concatenate()
  local Left, Right = A, B
  if tag(Left) - NUMBER > 1 or tag(Right) - NUMBER > 1 then
    if try_handlers(Left, Right, "__concat") then return end
    if tag(Left) - NUMBER > 1 then operand_error("concatenate", Left, 1) end
    operand_error("concatenate", Right, 2)
  end
  if tag(Left) == NUMBER then Left = numeral(Left) end
  if tag(Right) == NUMBER then Right = numeral(Right) end
  local left_length, right_length = peek(Left, LENGTH), peek(Right, LENGTH)
  local text = New_string(joined_length(left_length, right_length))
  copy_bytes(text, 0, Left, 0, left_length)
  copy_bytes(text, left_length, Right, 0, right_length)
  Left, Right = nil, nil
  A = Intern(text)
end

function Substring(Text, at, length)
  local part = New_string(length)
  copy_bytes(part, 0, Text, at, length)
  return Intern(part)
end

-- The library builds strings at the end of one buffer. A function may call another that does the
-- same, since each takes back only what it has added.

function buffer_mark()
  return buffer_end
end

function extend_buffer(count)
  local at = buffer_end
  buffer_end = joined_length(at, count)
  if buffer_end > buffer_room then
    buffer_room = buffer_end + buffer_end // 2 + 32
    if buffer_room < buffer_end then buffer_room = buffer_end end
    local Larger = New_string(buffer_room)
    copy_bytes(Larger, 0, Buffer, 0, at)
    Buffer = Larger
    Larger = nil
  end
  return at
end

function add_byte(value)
  local at = extend_buffer(1)
  set_byte_at(Buffer, at, value)
end

function add_string(Text)
  local length = peek(Text, LENGTH)
  local at = extend_buffer(length)
  copy_bytes(Buffer, at, Text, 0, length)
end

function Take_string(mark)
  A = Substring(Buffer, mark, buffer_end - mark)
  buffer_end = mark
  if not mark and buffer_room > 256 then Buffer, buffer_room = nil, 0 end
  return A
end
