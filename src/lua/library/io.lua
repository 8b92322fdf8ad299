-- The table `io`.

LINE_FEED = 10

function io.write(...)
  local values = { ... }
  for position = 1, count_of(...) do write(check_string(values[position], position, "write")) end
end

-- The next character of the input, without taking it. It is 0 at the end.
function peek_input()
  if not Next_input then
    local code = read_key()
    Next_input = code == 13 and LINE_FEED or code
  end
  return Next_input
end

-- Adds a character of Latin-1 to the buffer, as UTF-8.
function add_character(code)
  if code >= 128 then add_byte(192 + code // 64) end
  add_byte(code >= 128 and 128 + code % 64 or code)
end

function take_input()
  add_character(peek_input())
  Next_input = nil
end

function read_number()
  while is_space(peek_input()) do Next_input = nil end
  local mark = buffer_mark()
  while digit_of(peek_input()) < 16 or peek_input() == POINT or peek_input() == MINUS or peek_input() == 43 do
    take_input()
  end
  return read_numeral(Take_string(mark))
end

function read_one(format, position)
  local mark = buffer_mark()
  if Is_number(format) then
    if peek_input() == 0 then return nil end
    while buffer_mark() - mark < format and peek_input() ~= 0 do take_input() end
    return Take_string(mark)
  end
  format = check_string(format, position, "read")
  local letter = string.sub(format, 1, 1) == "*" and string.sub(format, 2, 2) or string.sub(format, 1, 1)
  if letter == "n" then return read_number() end
  if letter ~= "a" and letter ~= "l" and letter ~= "L" then bad_argument(position, "read", "invalid format") end
  if letter ~= "a" and peek_input() == 0 then return nil end
  while peek_input() ~= 0 and (letter == "a" or peek_input() ~= LINE_FEED) do take_input() end
  if peek_input() == LINE_FEED then
    if letter == "L" then take_input() else Next_input = nil end
  end
  return Take_string(mark)
end

function io.read(...)
  local formats, results = { ... }, {}
  if #formats == 0 then return read_one("l", 1) end
  for position, format in ipairs(formats) do
    results[position] = read_one(format, position)
    if results[position] == nil then return Spread_items(results, 1, position) end
  end
  return Spread_items(results, 1, #formats)
end
