-- The map's tiles. MAP_TILES has the layers one after another, and `start` is where one begins.
-- A column, a row or a pixel may be negative, and then wraps to a word beyond any map.

-- No map reaches this far.
FAR_PIXEL = 20000

-- A number's whole part, brought within FAR_PIXEL of 0.
function pixel(Number)
  local high, low = word(Number, HIGH_WORD), word(Number, PAYLOAD)
  if high > 32767 then
    if high ~= 65535 or low < 0 - FAR_PIXEL then return 0 - FAR_PIXEL end
  elseif high or low > FAR_PIXEL then
    return FAR_PIXEL
  end
  return low
end

function row_start(row)
  if row < 256 then return MAP_COLUMNS * row end
  return MAP_COLUMNS * (row & 255) + MAP_COLUMNS * (row // 256) * 128 * 2
end

-- The place of a pixel's tile within a layer, or MAP_AREA if that is off the map.
function tile_place(X, Y)
  local column = pixel(X) // 8
  local row = pixel(Y) // 16
  if column < MAP_COLUMNS and row < MAP_ROWS then return row_start(row) + column end
  return MAP_AREA
end

-- Gives 1 if a tile of any layer under the rectangle has the flag. Its edges are all inside it.
function has_flag_under(flag, Left, Top, Right, Bottom)
  local left, top, right, bottom = pixel(Left), pixel(Top), pixel(Right), pixel(Bottom)
  if (right | bottom) > 32767 then return 0 end
  if left > 32767 then left = 0 end
  if top > 32767 then top = 0 end
  left, top, right, bottom = left // 8, top // 16, right // 8, bottom // 16
  while top <= bottom and top < MAP_ROWS do
    local column, at = left, row_start(top)
    while column <= right and column < MAP_COLUMNS do
      local place = at + column
      while place < MAP_LENGTH do
        local tile = byte_at(MAP_TILES, place)
        if tile and byte_at(TILE_FLAGS, tile) & flag then return 1 end
        if MAP_LENGTH - place <= MAP_AREA then break end
        place = place + MAP_AREA
      end
      column = column + 1
    end
    top = top + 1
  end
  return 0
end

function put_map_row(start, column, row, count)
  local at = start + row_start(row)
  while count do
    local tile = 0
    if column < MAP_COLUMNS and row < MAP_ROWS then tile = byte_at(MAP_TILES, at + column) end
    if tile then put_glyph(tile) else put(32) end
    column, count = column + 1, count - 1
  end
end

-- `side` is `>` or `v`.
function put_spare_cells(side, start, column, row, count)
  easyfuck("2-----.6--.")
  put(side)
  put_map_row(start, column, row, count)
  easyfuck("2-----.6----.")
end

function draw_layer_as_cells(start, column, row, x, y, first, last)
  if x | y | last_shifted then
    start_sequence(x)
    add_to_sequence(y)
    add_to_sequence(first)
    add_to_sequence(last)
    put(118)
    if not last_shifted or first < first_shifted then first_shifted = first end
    if last > last_shifted then last_shifted = last end
  end
  lowest_drawn = last
  while first <= last do
    go_to(1, first)
    put_map_row(start, column, row, COLUMNS)
    if x then put_spare_cells(62, start, column + COLUMNS, row, 1) end
    first, row = first + 1, row + 1
  end
  if y then
    go_to(1, last)
    put_spare_cells(118, start, column, row, COLUMNS + 1)
  end
end

function draw_layer_as_sprites(start, column, row, x, y, first, last)
  local top = (first - 1) * 16 - y
  if y then last = last + 1 end
  while first <= last do
    local at, across = start + row_start(row), 0
    while row < MAP_ROWS and across <= COLUMNS do
      if column + across < MAP_COLUMNS then
        local tile = byte_at(MAP_TILES, at + column + across)
        if tile then draw_tile(tile, across * 8 - x, top, 0) end
      end
      across = across + 1
    end
    first, row, top = first + 1, row + 1, top + 16
  end
end

-- X and Y are the camera. `first` and `last` are rows of the screen.
function draw_layer(start, X, Y, first, last)
  local x, y = pixel(X) + 32768, pixel(Y) + 32768
  local column, row = x // 8 - 4096, y // 16 - 2049 + first
  if first > lowest_drawn then
    draw_layer_as_cells(start, column, row, x & 7, y & 15, first, last)
  else
    draw_layer_as_sprites(start, column, row, x & 7, y & 15, first, last)
  end
end

function record_word(at)
  return byte_at(OBJECT_RECORDS, at) * 128 * 2 + byte_at(OBJECT_RECORDS, at + 1)
end
